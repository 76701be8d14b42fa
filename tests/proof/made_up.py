"""A stand-in for the reader, which knows what is on the files that it makes."""

from dataclasses import replace

from PIL import Image

from kanjidesk.api import proofing
from kanjidesk.page.rewrite import chars_of
from kanjidesk.proof.document import Document
from kanjidesk.proof.geometry import common, extent
from kanjidesk.proof.questions import Question, ReadArea, ReadBoxes
from kanjidesk.proof.rereading import within
from kanjidesk.store.correction_store import content_key
from tests.proof.pages import char


class MadeUpReader:
    """Other files go to the real reader."""

    def __init__(self, folder, monkeypatch):
        self.pages_read = 0
        self._folder, self._files = folder, {}
        self._real_reading, self._real_answer = proofing._machine_reading, proofing.answer
        monkeypatch.setattr(proofing, "_machine_reading", self._reading)
        monkeypatch.setattr(proofing, "answer", self._answer)

    def file(self, *readings, name="", truth=None, pictures=None):
        """A file whose pages read as these. A part that is read by itself reads as in ``truth``."""
        path = self._folder / (name or f"{len(self._files)}.tif")
        pictures = pictures or [Image.new("L", (each.width, each.height), 255) for each in readings]
        pictures[0].putpixel((0, 0), len(self._files))  # files are told apart by their content
        more = {"save_all": True, "append_images": pictures[1:]} if len(pictures) > 1 else {}
        pictures[0].save(path, **more)
        self._files[content_key(path)] = readings, truth or readings
        return path

    def _reading(self, ref):
        self.pages_read += 1
        if (known := self._files.get(ref.key.split()[0])) is None:
            return self._real_reading(ref)
        page = replace(known[0][ref.index], source=str(ref.source.path), page=ref.index + 1)
        return replace(page, angle=float(ref.turn)) if ref.turn else page

    def _answer(self, ref, request):
        if (known := self._files.get(ref.key.split()[0])) is None:
            return self._real_answer(ref, request)
        truth = known[1][ref.index]
        if isinstance(request, ReadArea):
            return within(truth.blocks, request.area)
        boxes = request.boxes if isinstance(request, ReadBoxes) else request.axes.divide(request.box, 2)
        return [_char_in(truth, box) for box in boxes]


def _char_in(truth, box):
    fits = (
        each for each in chars_of(truth) if common(each.box, box) > 0.7 * max(extent(each.box), extent(box))
    )
    return next((char(each.text, box) for each in fits), char("?", box, 0.3))


def opened(*paths):
    """A document with every page read, as the window would have it."""
    document = Document(paths)
    document.load_bookmark()
    document.load_glyphs()
    for path in paths:
        document.add(source := proofing.examine(path))
        document.identify(source, proofing.identify(source))
    return settled(document)


def settled(document):
    for leaf in document.leaves:
        if not leaf.summary or leaf.stale or (leaf is document.leaf and not document.proof):
            ref = document.ref(leaf)
            document.receive(ref, *proofing.read(ref, whole=leaf is document.leaf))
    return document


def do(document, deed, *arguments):
    """Make an edit to its end, and save it."""
    if isinstance(question := deed(document, *arguments), Question):
        question.finish(document, proofing.answer(question.ref, question.request))
    document.history.save()
    return settled(document).proof.text()
