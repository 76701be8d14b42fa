"""Arrays as Qt images."""

import numpy as np
from PySide6.QtGui import QImage

from kanjidesk.core.arrays import Gray


def image_of(gray: Gray) -> QImage:
    pixels = np.ascontiguousarray(gray)
    height, width = pixels.shape
    return QImage(pixels.data, width, height, width, QImage.Format.Format_Grayscale8).copy()
