"""Arrays as Qt images."""

import numpy as np
from PySide6.QtGui import QIcon, QImage, QPixmap

from kanjidesk.core.arrays import Coverage, Picture

PAPER_SHARE = 60  # percent; at least as much of a page is no lighter than its paper
WHITE_FROM = 0.25  # of full contrast; the paper is whitened first, or it would darken with the ink
STEEPEST = 9.0  # the gamma at full contrast, which turns ink at 80% of the paper's tone nearly black


def image_of(picture: Picture) -> QImage:
    pixels = np.ascontiguousarray(picture)
    kind = QImage.Format.Format_Grayscale8 if pixels.ndim == 2 else QImage.Format.Format_RGB888
    return QImage(pixels.data, pixels.shape[1], len(pixels), pixels[0].nbytes, kind).copy()


def glyph_icon(glyph: Coverage | None) -> QIcon:
    icon = QIcon()
    if glyph is not None:
        for mode in (QIcon.Mode.Normal, QIcon.Mode.Selected):
            icon.addPixmap(QPixmap.fromImage(image_of(255 - glyph)), mode)
    return icon


def deepened(picture: Picture, contrast: float, sample: Picture) -> Picture:
    """As ``contrast`` goes from 0 to 1, the paper of ``sample`` turns white and faint ink black."""
    if not contrast:
        return picture
    white = 255 + (max(float(np.percentile(sample, PAPER_SHARE)), 1) - 255) * min(contrast / WHITE_FROM, 1)
    tones = 255 * np.minimum(np.arange(256) / white, 1) ** (STEEPEST**contrast)
    return np.take(tones.round().astype(np.uint8), picture)
