"""Bringing any image's pixels to the opaque 8-bit grey or colour that a viewer shows."""

import numpy as np
from PIL import ExifTags, Image

from kanjidesk.core.arrays import Picture

LEAST_COLOUR = 12
"""Levels between a spot's strongest and weakest channel. A grey scan's JPEG noise stays below this."""
CLEAR_CONTRAST = 96
"""Grey levels between a shape and its background at which the shape is plain to see."""
SMALLEST_SHAPE = 12
"""Pixels. Smaller specks on transparency have no say in the background."""
PAPER_RANK = 0.99
"""The quantile of floating-point pixels that is taken for the paper. Those above it may be hot pixels."""
OVERSHOOT = 1.25
"""Sharpening and resampling carry floating-point pixels this many times past white."""

_SPOT = 3  # pixels to a side that are averaged before colour is looked for
_BACKGROUNDS = np.array([255, 0, *range(248, 0, -8)])  # in order of preference
_WHITE_IS_ZERO = 0  # a value of TIFF's PhotometricInterpretation


def pixels(image: Image.Image) -> Picture:
    """An opaque image as an array, which is grey unless the image has colour somewhere."""
    if image.mode == "RGB":
        red, green, blue = (np.asarray(band) for band in image.reduce(_SPOT).split())
        spread = np.maximum(np.maximum(red, green), blue) - np.minimum(np.minimum(red, green), blue)
        if spread.max() >= LEAST_COLOUR:
            return np.asarray(image)
    return np.asarray(image if image.mode == "L" else image.convert("L"))


def eight_bit(image: Image.Image) -> Image.Image:
    """Pillow's own conversion clips deep images to white."""
    if image.mode == "LAB":
        return image.getchannel("L")
    if not image.mode.startswith(("I", "F")):
        return image
    values = np.nan_to_num(np.asarray(image, np.float32), posinf=0, neginf=0).clip(0)
    top = values.max()
    if image.mode == "F" and top:
        top = np.quantile(values[values > 0], PAPER_RANK) / OVERSHOOT
    # Scanners put 10, 12 or 14 bits in 16, so white is the next power of four, not the type's largest value.
    white = 4 ** np.ceil(np.log2(top) / 2) if top > 1 else 1
    values = (values * (255 / white)).clip(max=255)
    # Pillow turns shallower images the right way round by itself.
    if getattr(image, "tag_v2", {}).get(ExifTags.Base.PhotometricInterpretation) == _WHITE_IS_ZERO:
        values = 255 - values
    if "transparency" in image.info:
        values[np.asarray(image) == image.info["transparency"]] = 255
    return Image.fromarray(values.round().astype(np.uint8))


def opaque(image: Image.Image) -> Image.Image:
    """The image in mode 1, L or RGB, on a background that shows its text."""
    if not image.has_transparency_data:
        return image if image.mode in ("1", "L", "RGB") else image.convert("RGB")
    image = image.convert("RGBA")
    flat = Image.new("RGB", image.size, (_background(image),) * 3)
    flat.paste(image, mask=image)
    return flat


def _background(image: Image.Image) -> int:
    """The grey against which the most shapes stand out: white if it will do, else black if that will."""
    alpha = np.asarray(image.getchannel("A"))
    solid = alpha > alpha.max() // 2
    if solid.all():
        return 255
    from scipy import ndimage

    shapes, count = ndimage.label(solid)
    # A shape counts by its darkest pixel, so that a white card with black text on it asks for no change.
    darkest = np.full(count + 1, 255, np.uint8)
    np.minimum.at(darkest, shapes[solid], np.asarray(image.convert("L"))[solid])
    levels = darkest[np.bincount(shapes[solid], minlength=1) >= SMALLEST_SHAPE]
    contrasts = np.abs(_BACKGROUNDS[:, None] - np.arange(256)).clip(max=CLEAR_CONTRAST)
    return int(_BACKGROUNDS[(contrasts @ np.bincount(levels, minlength=256)).argmax()])
