"""Painting a correlation surface with Pillow, where there is no display."""

import numpy as np
from PIL import Image, ImageDraw, ImageFont, ImageOps

from kanjidesk.core.fonts import SANS
from kanjidesk.matching.fft import Correlation
from kanjidesk.matching.relief import PALETTE, Camera, Perspective, Relief

WIDTH, HEIGHT = 640, 480
SCALE = 1.5
"""Pixels of the file for each of the layout's."""
OVERSAMPLING = 2
"""Pillow draws lines with hard edges, so they are drawn large and reduced."""
HEADER = 52
THUMBNAIL = 44
TEXT, MUTED = "#1e2229", "#666b74"


def plot_surface(correlation: Correlation) -> Image.Image:
    """The hidden-line plot, headed by both pictures as they were sampled and by the peak."""
    zoom = round(SCALE * OVERSAMPLING)
    relief = Relief(correlation.surface)
    view = Perspective(relief, Camera(), WIDTH, HEIGHT - HEADER)
    origin = np.array([0, HEADER])
    image = Image.new("RGB", (WIDTH * zoom, HEIGHT * zoom), "white")
    draw = ImageDraw.Draw(image)
    fonts = {size: ImageFont.truetype(SANS, size * zoom) for size in (11, 14)}

    for segment in view.guides():
        draw.line(((segment + origin) * zoom).ravel().tolist(), MUTED, zoom)
    for lines, width in ((view.scale(), 4 * zoom), (view.ridges(), zoom)):
        ends = ((lines.segments + origin) * zoom).reshape(-1, 4).tolist()
        for segment, level in zip(ends, lines.levels.tolist(), strict=True):
            draw.line(segment, PALETTE[level], width)
    x, y = view.summit()
    draw.circle((x * zoom, (y + HEADER) * zoom), 2.5 * zoom, TEXT)
    for x, y, text, role in view.labels():
        colour, size = (MUTED, 11) if role == "tick" else (TEXT, 14)
        draw.text((x * zoom, (y + HEADER) * zoom), text, colour, fonts[size], "mm")

    for at, picture in enumerate((correlation.glyph, correlation.template)):
        gray = Image.fromarray((255 - 255 * picture.clip(0, 1)).astype("uint8"))
        tile = ImageOps.expand(gray.resize((THUMBNAIL * zoom,) * 2, Image.Resampling.NEAREST), zoom, 200)
        image.paste(tile, ((8 + at * (THUMBNAIL + 6)) * zoom, 6 * zoom))
    left = (2 * THUMBNAIL + 28) * zoom
    peak = "Φ = {:.2f} at k = {}, l = {}".format(relief.top, *relief.peak)
    draw.text((left, 20 * zoom), peak, TEXT, fonts[14], "lm")
    sampling = f"{relief.rows} × {relief.columns} samples; the second picture moves k down and l right"
    draw.text((left, 39 * zoom), sampling, MUTED, fonts[11], "lm")
    return image.reduce(OVERSAMPLING)
