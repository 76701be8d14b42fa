"""Zinnia and kanjidraw, each as a function from ink to ten characters. Either is None if not installed."""

import ctypes
import ctypes.util
from pathlib import Path

import numpy as np

ZINNIA_MODEL = Path("/usr/share/tegaki/models/zinnia/handwriting-ja.model")
ZINNIA_BOX = 1000


def fitted(ink, box, margin):
    """The strokes as whole numbers, centred in the peer's box."""
    strokes = [stroke[:, :2] for stroke in ink.strokes]
    points = np.concatenate(strokes)
    low, high = points.min(axis=0), points.max(axis=0)
    scale = box * (1 - 2 * margin) / ((high - low).max() or 1)
    return [np.rint((stroke - (low + high) / 2) * scale + box / 2).astype(int).tolist() for stroke in strokes]


class Zinnia:
    def __init__(self, library):
        self._library = ctypes.CDLL(library)
        self._recognizer = ctypes.c_void_p(self._call("recognizer_new", ctypes.c_void_p))
        if not self._call("recognizer_open", ctypes.c_int, self._recognizer, bytes(ZINNIA_MODEL)):
            raise OSError(f"Zinnia cannot open {ZINNIA_MODEL}")

    def _call(self, name, result, *arguments):
        function = getattr(self._library, f"zinnia_{name}")
        function.restype = result
        return function(*arguments)

    def prepare(self, ink):
        """Zinnia's own record of the ink. Filling it through ctypes is slow, so timings leave that out."""
        character = ctypes.c_void_p(self._call("character_new", ctypes.c_void_p))
        for side in ("width", "height"):
            self._call(f"character_set_{side}", None, character, ctypes.c_size_t(ZINNIA_BOX))
        add = self._library.zinnia_character_add
        for number, stroke in enumerate(fitted(ink, ZINNIA_BOX, 0.1)):
            for x, y in stroke:
                add(character, ctypes.c_size_t(number), x, y)
        return character

    def classify(self, character):
        """The candidates for a prepared character, which this frees."""
        size, pointer = ctypes.c_size_t, ctypes.c_void_p
        result = pointer(self._call("recognizer_classify", pointer, self._recognizer, character, size(10)))
        self._call("character_destroy", None, character)
        if not result:
            return []
        count = self._call("result_size", size, result)
        texts = [self._call("result_value", ctypes.c_char_p, result, size(n)).decode() for n in range(count)]
        self._call("result_destroy", None, result)
        return texts

    def __call__(self, ink):
        return self.classify(self.prepare(ink))


def zinnia():
    library = ctypes.util.find_library("zinnia")
    return Zinnia(library) if library and ZINNIA_MODEL.exists() else None


def kanjidraw():
    try:
        from kanjidraw import matches
    except ImportError:
        return None

    def recognize(ink):
        lines = [[*stroke[0], *stroke[-1]] for stroke in fitted(ink, 255, 0)]
        return [char for _, char in matches(lines)][:10]

    return recognize
