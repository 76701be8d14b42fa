"""The correlation surface in perspective, as lines and labels that any painter can draw.

Hidden lines are removed as on the 1974 paper's X-Y plotter: ridges are drawn from front to back, each only
where it rises above all before it. The floor spans −1 to 1 with l along x and k against y, and Φ is up.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from kanjidesk.core.arrays import Floats, Ints
from kanjidesk.matching.fft import peak_of

HEIGHT = 1.25
"""Of Φ = 1. It is fixed, so that any two surfaces are on one scale."""
DISTANCE = 7.0
"""Of the eye from the floor's centre, in half floors: far enough for little distortion."""
LABEL_ROOM = (50, 34)
"""Pixels of the view's width and height."""
FINEST = 96
"""Coarse surfaces are interpolated to at least this many points a side, so that lines end where they hide."""
TICKS = (0.25, 0.5, 0.75)
"""Along each axis. Ticks at the corners would run into each other."""
SHORTEST_AXIS = 64
"""Pixels. The figures along a shorter one would run into each other, and are left out."""
RIDGE_GAP = 8
"""Pixels of the view's width for each ridge."""
POINTING = 12
"""Pixels by which the pointer may miss the surface's nearest point."""
SAME_SLOPE = 0.15
"""Points no further than this behind the nearest under the pointer are not hidden by it."""
ELEVATIONS, ZOOMS = (4, 88), (0.5, 6)
FLOOR_WIDTH = 2.85
"""The floor's diagonal, with a little to spare."""
HORIZON_POINTS = 1024
_STOPS = ((0, 72, 104, 200), (0.2, 36, 156, 184), (0.4, 72, 176, 88), (0.65, 232, 160, 24), (1, 216, 48, 48))


def colours(values: Floats) -> Floats:
    """The colour map: red, green and blue from 0 to 255 for each Φ. It reads on light and on dark."""
    places, *channels = zip(*_STOPS, strict=True)
    return np.stack([np.interp(values, places, channel) for channel in channels], axis=-1)


PALETTE = [(int(r), int(g), int(b)) for r, g, b in colours((np.arange(20) + 0.5) / 20)]


@dataclass(frozen=True, slots=True)
class Camera:
    """Angles in degrees. At azimuth 0 the floor is seen the way up that the glyph is."""

    azimuth: float = -28.0
    elevation: float = 27.0
    zoom: float = 1.0

    def turned(self, azimuth: float, elevation: float) -> "Camera":
        return Camera(
            self.azimuth + azimuth, float(np.clip(self.elevation + elevation, *ELEVATIONS)), self.zoom
        )

    def zoomed(self, factor: float) -> "Camera":
        return Camera(self.azimuth, self.elevation, float(np.clip(self.zoom * factor, *ZOOMS)))

    def matrix(self, width: float, height: float) -> Floats:
        """From the scene to OpenGL's clip coordinates, for a view of this size."""
        turn, tilt = np.radians([self.azimuth, self.elevation])
        right = np.array([np.cos(turn), np.sin(turn), 0])
        ahead = np.array([-np.sin(turn) * np.cos(tilt), np.cos(turn) * np.cos(tilt), -np.sin(tilt)])
        axes = np.stack([right, np.cross(right, ahead), ahead])
        x, y, depth = np.column_stack([axes, (0, 0, DISTANCE)])
        # How far the scene reaches over and under the floor's centre, whichever way it is turned.
        above = max(HEIGHT * np.cos(tilt) + 0.65 * np.sin(tilt), 1.4 * np.sin(tilt))
        below = 1.65 * np.sin(tilt) + 0.15 * np.cos(tilt) ** 8
        scale = self.zoom * max(
            min((width - LABEL_ROOM[0]) / FLOOR_WIDTH, (height - LABEL_ROOM[1]) / (above + below)), 8
        )
        y = DISTANCE * y - ((above - below) / 2 + 6 / scale) * depth
        near_to_far = 2 * depth - (0, 0, 0, 2 * DISTANCE)
        return np.stack([2 * scale / width * DISTANCE * x, 2 * scale / height * y, near_to_far, depth])


class Label(NamedTuple):
    """Text centred on a point."""

    x: float
    y: float
    text: str
    role: Literal["tick", "title", "peak"]


class Lines(NamedTuple):
    """Segments (n, 2, 2) in pixels, and each one's place in ``PALETTE``."""

    segments: Floats
    levels: Ints


def _levels(values: Floats) -> Ints:
    return np.minimum(values * len(PALETTE), len(PALETTE) - 1).astype(np.intp)


def _refined(values: Floats) -> Floats:
    """More rows, by linear interpolation between the old ones, which all remain."""
    factor = -(-FINEST // (len(values) - 1))
    if factor == 1:
        return values
    places = np.arange((len(values) - 1) * factor + 1) / factor
    weights: Floats = (1 - np.abs(places[:, None] - np.arange(len(values)))).clip(0)
    return weights @ values


class Relief:
    """One surface, as ``Correlation.surface`` holds it, set in the scene."""

    def __init__(self, surface: Floats) -> None:
        self.rows, self.columns = (side // 2 + 1 for side in surface.shape)
        self.peak, self.top = peak_of(surface), float(surface.max())
        # Φ is zero once the pictures no longer overlap, which gives the surface its rim.
        self.values = _refined(_refined(np.pad(surface, 1)).T).T
        down, across = (np.linspace(-1, 1, side) for side in self.values.shape)
        self.points = np.stack(np.broadcast_arrays(across, -down[:, None], self.values * HEIGHT), axis=-1)


class Perspective:
    """A relief seen by a camera in a view of some size. Results are in pixels, with y down."""

    def __init__(self, relief: Relief, camera: Camera, width: float, height: float) -> None:
        self._relief, self._camera = relief, camera
        self._size = np.array([width, height])
        self._matrix = camera.matrix(width, height)

    def project(self, points: Floats) -> Floats:
        clip = points @ self._matrix[:, :3].T + self._matrix[:, 3]
        pixels: Floats = (clip[..., :2] / clip[..., 3:] * (1, -1) + 1) * self._size / 2
        return pixels

    def ridges(self) -> Lines:
        """The visible parts of the cuts through the surface that face the camera most."""
        quarter = round(self._camera.azimuth / 90)
        # Turned so that the first cut is the nearest and each runs from left to right.
        points = np.rot90(self._relief.points[::-1], quarter)
        span = min(self._size[0], 1.4 * self._size[1]) * self._camera.zoom
        stride = max(1, round(len(points) * RIDGE_GAP / max(span, 100)))
        summit = int(points[..., 2].max(1).argmax())
        points = points[sorted({0, *range(summit % stride, len(points), stride), len(points) - 1})]
        screen = self.project(points)
        grid = np.linspace(screen[..., 0].min(), screen[..., 0].max(), HORIZON_POINTS)
        horizon = np.full(len(grid), 1e9)
        visible = np.empty(screen.shape[:2], bool)
        for (x, y), seen in zip(screen.transpose(0, 2, 1), visible, strict=True):
            seen[:] = y <= np.interp(x, grid, horizon) + 0.5
            np.minimum(horizon, np.interp(grid, np.maximum.accumulate(x), y, 1e9, 1e9), out=horizon)
        drawn = visible[:, :-1] & visible[:, 1:]
        heights = np.maximum(points[:, :-1, 2], points[:, 1:, 2])[drawn] / HEIGHT
        return Lines(np.stack([screen[:, :-1][drawn], screen[:, 1:][drawn]], axis=1), _levels(heights))

    def _corners(self) -> Floats:
        """The floor's corners in order round it, the leftmost on the screen first, then the next in front."""
        corners = np.array([(-1.0, -1, 0), (1, -1, 0), (1, 1, 0), (-1, 1, 0)])
        return np.roll(corners, -int(self.project(corners)[:, 0].argmin()), axis=0)

    def _front_edges(self) -> list[tuple[Floats, Floats]]:
        corners = self._corners()
        edges = zip(corners, np.roll(corners, -1, axis=0), strict=True)
        return sorted(edges, key=lambda edge: self._matrix[3, :3] @ (edge[0] + edge[1]))[:2]

    def guides(self) -> Floats:
        """Segments (n, 2, 2) to draw under the surface: the k and l axes with their ticks."""
        lines = []
        for start, end in self._front_edges():
            ticks = start + np.outer(TICKS, end - start)
            lines += [(start, end), *zip(ticks, ticks + 0.025 * (start + end), strict=True)]
        return self.project(np.array(lines))

    def scale(self) -> Lines:
        """The Φ axis, which is also the key to the colours."""
        steps = np.linspace(0, 1, len(PALETTE) + 1)
        points = self.project(self._corners()[0] + np.outer(steps, (0, 0, HEIGHT)))
        return Lines(np.stack([points[:-1], points[1:]], axis=1), np.arange(len(PALETTE)))

    def point_at(self, down: int, right: int, value: float) -> tuple[float, float]:
        """Where this value of Φ(k, l) is drawn."""
        relief = self._relief
        x, y = self.project(np.array([right / relief.columns, -down / relief.rows, value * HEIGHT]))
        return float(x), float(y)

    def summit(self) -> tuple[float, float]:
        return self.point_at(*self._relief.peak, self._relief.top)

    def shift_at(self, x: float, y: float) -> tuple[int, int] | None:
        """The (k, l) of the part of the surface that is seen at this pixel, if any is."""
        relief, points = self._relief, self._relief.points.reshape(-1, 3)
        if np.hypot(*np.subtract(self.summit(), (x, y))) < POINTING / 2:
            return relief.peak
        gaps = np.hypot(*(self.project(points) - (x, y)).T)
        if gaps.min() > POINTING * self._camera.zoom:
            return None
        # The slope in front hides what lies behind it.
        near = np.flatnonzero(gaps <= gaps.min() + POINTING / 3)
        depths = points[near] @ self._matrix[3, :3]
        front = near[depths < depths.min() + SAME_SLOPE]
        across, up, _ = points[front[gaps[front].argmin()]]
        most = np.array([relief.rows, relief.columns]) - 1
        down, right = np.rint((-up * relief.rows, across * relief.columns)).clip(-most, most)
        return int(down), int(right)

    def labels(self, top: float | None = None) -> list[Label]:
        """``top`` is the figure to give for the peak, if it is known from elsewhere."""
        relief, centre = self._relief, self.project(np.zeros(3))
        labels = []
        for start, end in self._front_edges():
            along_x = start[1] == end[1]
            ends = self.project(np.array([start, end]))
            outward = np.array([-1, 1]) * (ends[1] - ends[0])[::-1] / (np.hypot(*(ends[1] - ends[0])) + 1e-9)
            outward *= np.sign(outward @ (ends.mean(0) - centre))
            for share in TICKS if np.hypot(*(ends[1] - ends[0])) > SHORTEST_AXIS else ():
                point = start + share * (end - start)
                shift = point[0] * relief.columns if along_x else -point[1] * relief.rows
                x, y = self.project(point) + outward * (17, 11)
                labels.append(Label(x, y, f"{shift + 0:g}".replace("-", "−"), "tick"))
            x, y = self.project((start + end) / 2) + outward * (38, 25)
            labels.append(Label(x, y, "l" if along_x else "k", "title"))
        for value in (0, 0.5, 1):
            x, y = self.project(self._corners()[0] + (0, 0, value * HEIGHT))
            labels.append(Label(x - 15, y, f"{value:g}", "tick"))
        labels.append(Label(x, y - 12, "Φ", "title"))
        x, y = self.summit()
        return [*labels, Label(x, y - 13, f"{relief.top if top is None else top:.2f}", "peak")]
