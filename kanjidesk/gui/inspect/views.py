"""How each method's explanation is drawn."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QImage

from kanjidesk.core.arrays import Floats, Mask
from kanjidesk.gui.i18n import mark, tr
from kanjidesk.gui.inspect import sentences
from kanjidesk.gui.inspect.figure import Figure, ramp, tiles
from kanjidesk.gui.inspect.findings import Finding
from kanjidesk.gui.theme import colors
from kanjidesk.matching.band import HIGHEST, BandMatch
from kanjidesk.matching.contour import ContourMatch
from kanjidesk.matching.difference import Difference
from kanjidesk.matching.fft import Correlation, compression_ratio
from kanjidesk.matching.hierarchy import LAYERS, HierarchyMatch
from kanjidesk.matching.matcher import Explanation
from kanjidesk.matching.pairwise import PairwiseMatch
from kanjidesk.matching.projection import ProjectionMatch
from kanjidesk.matching.relief import Camera, Perspective, Relief

Shader = Callable[[Relief, Camera, int, int], QImage]
DIRECTIONS = (mark("rows"), mark("columns"), "／", "＼")
THUMBNAIL = 34
SURFACE_TOP = 40
NARROW = 300
"""A surface in fewer pixels has room for the template's thumbnail alone."""
BRIGHTEST = 0.985
"""The quantile of the spectra that is drawn in full colour, since zero frequency would outshine the rest."""
MOST_VARIANCE = 100


def draw(figure: Figure, finding: Finding, camera: Camera, shader: Shader | None) -> None:
    """Draw one finding. Without a ``shader``, a surface is drawn in hidden lines."""
    match why := finding.explanation:
        case Correlation() if finding.relief:
            _surface(figure, finding, why, finding.relief, camera, shader)
        case BandMatch():
            _band(figure, finding, why)
        case ProjectionMatch():
            _projection(figure, finding, why)
        case HierarchyMatch():
            _hierarchy(figure, finding, why)
        case PairwiseMatch():
            _pairwise(figure, finding, why)
        case ContourMatch():
            _contour(figure, finding, why)
        case Difference():
            _difference(figure, finding, why)


def pair_colours() -> tuple[str, str]:
    """Of the first and the second of two candidates. They differ in more than red and green."""
    return colors().accent, colors().error


def perspective(figure: Figure, relief: Relief, camera: Camera) -> tuple[Perspective, QPointF]:
    """How a surface is seen in this figure, and where that view's corner is."""
    area = figure.area.adjusted(0, SURFACE_TOP, 0, 0)
    return Perspective(relief, camera, area.width(), max(area.height(), 1)), area.topLeft()


def shift_words(down: int, right: int) -> str:
    return tr("k = {k} down, l = {l} right").format(k=down, l=right).replace("-", "−")


def _heading(figure: Figure, finding: Finding, why: Explanation, note: str) -> QRectF:
    title = tr("{char}: similarity {value}").format(char=finding.text, value=sentences.figure(why.similarity))
    return figure.heading(title, note, aside=sentences.about_template(finding.impressions, finding.font))


def _difference(figure: Figure, finding: Finding, why: Difference) -> None:
    title = tr("{char} against {rival}").format(char=finding.names[0], rival=finding.names[1])
    note = tr("Colour is strong on the glyph's ink, and pale on paper.")
    area = figure.heading(title, note, aside=sentences.about_template(finding.impressions, finding.font))
    layers = list(zip(why.own, pair_colours(), strict=True))
    for tile, name, layer in zip(tiles(area, 2), finding.names, layers, strict=True):
        figure.overlay(tile, why.glyph, [layer])
        words = tr("only in {char}").format(char=name)
        figure.text(words, tile.center().x(), tile.bottom() + 10, layer[1], size=13)


def _surface(
    figure: Figure, finding: Finding, why: Correlation, relief: Relief, camera: Camera, shader: Shader | None
) -> None:
    view, origin = perspective(figure, relief, camera)
    area = QRectF(origin, figure.area.bottomRight())
    figure.segments(view.guides() + origin.toTuple(), colors().muted)
    image = shader(relief, camera, int(area.width()), int(area.height())) if shader else QImage()
    if image.isNull():
        figure.lines(view.ridges(), 1, origin)
    else:
        figure.image(area, image)
    figure.lines(view.scale(), 4, origin)
    figure.dots(np.array([view.summit()]) + origin.toTuple(), [colors().text], 6)
    for x, y, label, role in view.labels(why.similarity):
        colour, size = (colors().muted, 10) if role == "tick" else (colors().text, 13)
        figure.text(label, x + origin.x(), y + origin.y(), colour, size=size)

    pictures = (why.glyph, why.template)[figure.area.width() < NARROW :]
    for at, picture in enumerate(pictures):
        left, top = figure.area.left() + 6 + at * (THUMBNAIL + 4), figure.area.top() + 5
        figure.picture(QRectF(left, top, THUMBNAIL, THUMBNAIL), picture)
    note = shift_words(*relief.peak)
    if (summed := max(relief.columns / relief.rows, relief.rows / relief.columns)) > 1:
        note += tr(" · compressed {ratio:.1f} times").format(ratio=compression_ratio(summed))
    title = tr("{char}: peak Φ = {value}").format(char=finding.text, value=sentences.figure(why.similarity))
    aside = sentences.about_template(finding.impressions, finding.font)
    figure.heading(title, note, 10 + len(pictures) * (THUMBNAIL + 4), aside)


def _outline(mask: Mask, tile: QRectF) -> Floats:
    """The edges (n, 2, 2) between a square mask's inside and its outside, laid on a tile."""
    padded = np.pad(mask, 1)
    uprights = np.argwhere(padded[1:-1, 1:] != padded[1:-1, :-1])[:, None, ::-1] + [(0, 0), (0, 1)]
    levels = np.argwhere(padded[1:, 1:-1] != padded[:-1, 1:-1])[:, None, ::-1] + [(0, 0), (1, 0)]
    edges: Floats = np.concatenate([uprights, levels]) * tile.width() / len(mask) + (tile.x(), tile.y())
    return edges


def _band(figure: Figure, finding: Finding, why: BandMatch) -> None:
    note = tr("The outline is the pass band. Maps span ±{n} cycles per frame.").format(n=HIGHEST)
    grid, blue = tiles(_heading(figure, finding, why, note), 3, 2), ramp(colors().accent)
    ceiling = np.quantile([why.glyph_spectrum, why.template_spectrum], BRIGHTEST)
    maps = (
        (why.glyph_spectrum.clip(0, ceiling), tr("glyph's spectrum"), blue),
        (why.template_spectrum.clip(0, ceiling), tr("template's spectrum"), blue),
        (np.log1p(why.variance.clip(0, MOST_VARIANCE)), tr("variance in the font"), ramp(colors().muted)),
    )
    for tile, (values, caption, table) in zip(grid, maps, strict=False):
        figure.picture(tile, values, caption, table)
        figure.segments(_outline(why.passed, tile), colors().error)
    figure.picture(grid[3], why.glyph, tr("glyph in band"))
    figure.picture(grid[4], why.template, tr("template in band"))
    ours, theirs = (picture / (np.linalg.norm(picture) + 1e-9) for picture in (why.glyph, why.template))
    gap = np.abs(ours - theirs) / max(ours.max(), 1e-9)
    figure.picture(grid[5], gap.clip(0, 1), tr("difference"), ramp(colors().error), top=1)


def _projection(figure: Figure, finding: Finding, why: ProjectionMatch) -> None:
    area = _heading(figure, finding, why, "")
    inks = colors().text, colors().error
    x = figure.area.left() + 8
    names = tr("— glyph, lines {width:.1f} meshes wide"), tr("— template, {width:.1f}")
    for name, width, ink in zip(names, why.widths, inks, strict=True):
        x = figure.text(name.format(width=width), x, figure.area.top() + 30, ink, align=0) + 12
    count = len(why.profiles)
    grid = tiles(area, count, 2, square=False)
    for at, (name, pair) in enumerate(zip(DIRECTIONS, why.profiles, strict=False)):
        shares = pair / (pair.sum(1, keepdims=True) + 1e-9)
        rows = ((shares, shares.max(), tr(name)), (why.spectra[:, at], why.spectra.max(), tr("its spectrum")))
        for tile, (curves, top, caption) in zip(grid[at::count], rows, strict=True):
            figure.frame(tile)
            figure.caption(tile, caption)
            for curve, ink in zip(curves[::-1], inks[::-1], strict=True):
                figure.curve(tile, curve, float(top), ink)


def _hierarchy(figure: Figure, finding: Finding, why: HierarchyMatch) -> None:
    area = _heading(figure, finding, why, tr("Each layer keeps the templates nearest to the glyph."))
    place = finding.names.index(finding.text)
    pairs = " ".join(finding.names[first] + finding.names[second] for first, second in why.pairs)
    stages = [(tr("closest pairs"), why.admitted)]
    for layer, left in zip(LAYERS, why.survivors, strict=True):
        stages.append((tr("{n}×{n}, {bits} bits").format(n=layer.mesh, bits=layer.bits), left))
    first = 36
    side = int(max(min((area.height() - first) / len(LAYERS) - 4, area.width() / 5), 12))
    before, top, x = why.total, area.top(), area.left() + 2 * side + 16
    for at, (name, left) in enumerate(stages):
        height = side + 4 if at else first
        for column, patterns in enumerate((why.glyph, why.template)):
            tile = QRectF(area.left() + 2 + column * (side + 4), top, side, side)
            if at:
                figure.picture(tile, patterns[at - 1])
            else:  # one above the other, since the tiles may be narrower than their names
                heading, edge = ((tr("glyph"), tile.left()), (tr("template"), tile.right()))[column]
                figure.text(heading, edge, top + first - 22 + 13 * column, align=column)
        middle, kept = top + height / 2 - 3, place in left
        end = figure.text(f"{name}: {before:,} → {len(left):,}", x, middle - 8, align=0)
        fate = (tr("{char} stays") if kept else tr("{char} is out")).format(char=finding.text)
        figure.text(fate, end + 10, middle - 8, colors().good if kept else colors().error, align=0)
        names = "".join(finding.names[index] for index in left) if at else pairs
        figure.text(names, x, middle + 9, colors().text, size=14, align=0, width=area.right() - x)
        before, top = len(left), top + height


def _pairwise(figure: Figure, finding: Finding, why: PairwiseMatch) -> None:
    rival, champion = finding.names[why.rival], finding.names[why.bouts[-1].winner]
    verdict = tr("{char} beats every other candidate.") if why.accepted else tr("Rejected: no clear winner.")
    area = _heading(figure, finding, why, verdict.format(char=champion))
    rounds = why.bouts[-1].round + 1
    rise = min(34, area.height() * 0.5 / (rounds + 1))
    bracket = QRectF(area.left(), area.bottom() - rise * (rounds + 1), area.width(), rise * (rounds + 1))
    grid = tiles(area.adjusted(0, 0, 0, -bracket.height() - 2), 4)
    pictures = (why.glyph, *why.templates)
    for tile, picture, caption in zip(grid, pictures, (tr("glyph"), finding.text, rival), strict=False):
        figure.picture(tile, picture, caption)
    figure.picture(grid[3], why.weights, tr("weights"), ramp(colors().error))

    step = min(bracket.width() / len(finding.names), 72)
    left, floor = bracket.center().x() - step * (len(finding.names) - 1) / 2, bracket.bottom() - rise / 2 - 2
    nodes = {at: (left + at * step, floor) for at in range(len(finding.names))}
    marks, links = list(nodes.items()), []
    for number, winner, loser in why.bouts:
        x, y = (nodes[winner][0] + nodes[loser][0]) / 2, floor - rise * (number + 1)
        for below_x, below_y in (nodes[winner], nodes[loser]):
            edge = x + np.sign(below_x - x) * 10
            links += [((below_x, below_y - 9), (below_x, y)), ((below_x, y), (edge, y))]
        nodes[winner] = (x, y)
        marks.append((winner, (x, y)))
    figure.segments(np.array(links), colors().muted)
    for at, (x, y) in marks:
        figure.text(finding.names[at], x, y - 1, colors().text if at else colors().accent, size=14)


def _contour(figure: Figure, finding: Finding, why: ContourMatch) -> None:
    matched = why.partners >= 0
    note = tr("{n} of {total} template pixels have a partner, in their colour.")
    area = _heading(figure, finding, why, note.format(n=matched.sum(), total=len(matched)))
    grid = tiles(area, 3) if area.width() > 1.25 * area.height() else tiles(area, 2, 2)
    offsets = why.template_pixels - 0.5
    hues = np.arctan2(offsets[:, 1], offsets[:, 0]) / (2 * np.pi) % 1
    inks = [QColor.fromHsvF(hue, 0.85, 0.85).name() for hue in hues.tolist()]
    won = {partner: ink for partner, ink in zip(why.partners.tolist(), inks, strict=True) if partner >= 0}
    kept = [ink if found else None for ink, found in zip(inks, matched, strict=True)]
    size, faint = max(6, grid[0].width() / 22), ramp(colors().line)

    def placed(pixels: Floats, tile: QRectF) -> Floats:
        return pixels * tile.width() + (tile.x(), tile.y())

    figure.picture(grid[0], why.glyph, tr("glyph"), faint)
    figure.dots(placed(why.glyph_pixels, grid[0]), [won.get(at) for at in range(len(why.glyph_pixels))], size)
    figure.picture(grid[1], why.template, tr("template"), faint)
    figure.dots(placed(why.template_pixels, grid[1]), kept, size)
    figure.picture(grid[2], why.glyph, tr("template to glyph"), faint)
    moves = placed(np.stack([why.template_pixels, why.glyph_pixels[why.partners]], axis=1)[matched], grid[2])
    figure.segments(moves, colors().text)
    figure.dots(moves[:, 0], [ink for ink in kept if ink], size * 0.8)
