"""What printing, age and scanning do to a line. Pictures are ink from 0 to 1, indexed [along, across]."""

import cv2
import numpy as np

from resources.recipes.glyphs.fonts import CELL, EM

_LONGEST = 6000
_SIZES = {"modern": (12, 56), "aged": (12, 44), "hand": (18, 72), "pixel": (15, 60), "display": (20, 70)}
"""The least and the most pixels to an em at which each style is scanned."""
_COPIED = 0.1  # Of today's print: faxes and copies of copies, which are as uneven as old type.
_RESPREAD = {"modern": 0.35, "pixel": 0.4, "hand": 0.2}  # Shares whose strokes are thickened or thinned.


class Press:
    def __init__(self, rng: np.random.Generator) -> None:
        self.rng = rng
        self.textures = {grain: self._texture(grain) for grain in (1, 3, 7, 40)}

    def _texture(self, grain: int) -> np.ndarray:
        size = (4 * CELL, 2 * _LONGEST)
        coarse = self.rng.standard_normal((size[1] // grain, size[0] // grain), np.float32)
        return cv2.resize(coarse, size, interpolation=cv2.INTER_CUBIC)

    def noise(self, grain: int, like: np.ndarray, amount: float) -> np.ndarray:
        along, across = self.rng.integers(_LONGEST), self.rng.integers(3 * CELL)
        patch = self.textures[grain][along : along + like.shape[0], across : across + like.shape[1]]
        return patch * np.float32(amount)

    def print(self, ink: np.ndarray, style: str) -> np.ndarray:
        """Thicken or thin the strokes; aged type is inked unevenly, within a character and between them."""
        rng = self.rng
        aged = style == "aged" or (style in ("modern", "pixel") and rng.random() < _COPIED)
        if style == "display" and rng.random() < 0.4:
            ink = self._outlined(ink)
        if style == "pixel" and rng.random() < 0.35:
            ink = self._dotted(ink)
        if aged or rng.random() < _RESPREAD.get(style, 0):
            soft = cv2.GaussianBlur(ink, (0, 0), rng.uniform(0.6, 1.2))
            soft -= rng.uniform(*{"aged": (0.15, 0.5), "hand": (0.08, 0.18)}.get(style, (0.2, 0.5)))
            if aged:
                soft += self.noise(40, ink, rng.uniform(0, 0.09)).clip(-0.2, 0.12)
                soft *= 1 + self.noise(3, ink, rng.uniform(0, 0.2))
                soft += self.noise(3, ink, rng.uniform(0, 0.08))
            ink = (soft * rng.uniform(2, 5) + 0.45).clip(0, 1) * (
                soft > (-0.06 if style == "hand" else -0.13)
            )
        if aged or (style != "modern" and rng.random() < 0.5):
            fade = self.noise(7, ink, rng.uniform(0.03, 0.22)) + self.noise(40, ink, rng.uniform(0, 0.16))
            ink = ink * (fade + 0.9).clip(0.12, 1)
        if aged and rng.random() < 0.3:
            behind = cv2.blur(np.roll(ink[::-1], rng.integers(CELL), axis=1), (4, 4))
            ink = np.maximum(ink, behind * np.float32(rng.uniform(0.05, 0.25)))
        if rng.random() < (0.3 if style == "display" else 0.05):  # What cleaning leaves of a backdrop.
            ink = np.maximum(ink, self.noise(int(rng.choice([7, 40])), ink, rng.uniform(0.05, 0.16)))
        if rng.random() < (0.3 if aged else 0.06):
            ink = np.maximum(ink, (self.noise(3, ink, 1) - np.float32(rng.uniform(2.3, 3))).clip(0, 1))
        return ink

    def _outlined(self, ink: np.ndarray) -> np.ndarray:
        """Hollow letters, now and then with a shadow."""
        width = int(self.rng.integers(3, 7))
        outer = cv2.dilate(ink, cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (width, width)))
        if self.rng.random() < 0.3:
            outer = np.maximum(outer, np.roll(outer, 2, axis=(0, 1)))
        return outer - ink * np.float32(self.rng.uniform(0.7, 1))

    def _dotted(self, ink: np.ndarray) -> np.ndarray:
        """The pins of an impact printer, or the scan lines of a screen."""
        period = self.rng.uniform(2.2, 4.2)
        along, across = (
            np.cos(np.arange(size, dtype=np.float32) * (np.pi / period)) ** 2 for size in ink.shape
        )
        dots = across[None, :] * (along[:, None] if self.rng.random() < 0.7 else 1)
        return (ink * (self.rng.uniform(0, 0.4) + 1.6 * dots)).clip(0, 1).astype(np.float32)

    def scan(self, ink: np.ndarray, style: str) -> np.ndarray:
        """Sample at the scanner's resolution, and take away the paper as the reader's cleaning does."""
        rng = self.rng
        low, high = _SIZES[style]
        em = min(np.exp(rng.uniform(np.log(low), np.log(high))), EM)
        ink = cv2.GaussianBlur(ink, (0, 0), EM / em * rng.uniform(0.25, min(0.22 + em / 42, 0.95)))
        size = (round(CELL * em / EM), round(len(ink) * em / EM))
        ink = cv2.resize(ink, size, interpolation=cv2.INTER_LINEAR)
        ink /= max(ink.max(), 0.1)
        ink += self.noise(1, ink, rng.uniform(0, 0.055))
        finish = rng.random()
        if finish < 0.16 and em > (36 if style == "hand" else 22):
            return (ink > rng.uniform(0.2, 0.42)).astype(np.float32)
        if finish < 0.35:
            gray = (225 - 190 * ink).clip(0, 255).astype(np.uint8)
            packed = cv2.imencode(".jpg", gray, [cv2.IMWRITE_JPEG_QUALITY, int(rng.integers(35, 85))])[1]
            ink = (225 - cv2.imdecode(packed, cv2.IMREAD_GRAYSCALE).astype(np.float32)) / 190
        elif finish < 0.55:  # A scanner's sharpening and contrast.
            ink = ink + (ink - cv2.blur(ink, (3, 3))) * np.float32(rng.uniform(0, 1.2))
            ink = np.minimum(ink, np.float32(rng.uniform(0.6, 1)))
        return (ink - np.float32(rng.uniform(0.02, 0.13))).clip(0)
