"""The state machine that turns presses, moves and releases of pen, finger and mouse into strokes.

One pointer owns the stroke under way. Drivers repeat pen and touch input as mouse input before, during or
after it, lose releases and report resting palms; none of that may add or lose a stroke. Boxes that stand side
by side share one tracker, so that a palm on one cannot disturb the writing in another.
"""

import math
from dataclasses import dataclass
from typing import Literal, Protocol

Device = Literal["pen", "touch", "mouse"]

SIDE = 1000.0
"""Width and height of a writing box in the units of its strokes."""
NEAR = 15.0  # units; an echo is rounded to whole pixels and may lag by a point or two
ECHO_MS = 300  # nobody changes device faster than this
PEN_AWAY_MS = 800  # a touch this soon after the pen was seen is the hand that holds it
ABANDONED_MS = 1000  # after this much silence an owner's release is taken to be lost
RESTING_MS = 500  # a touch that stays still for longer is not a dot
RESTING_REACH = 40.0  # units that a resting hand may seem to drift


class Surface(Protocol):
    """A box that is written in."""

    def stroke_ended(self, samples: "list[Sample]") -> None:
        """The stroke under way is over. It has no samples if it is to be forgotten."""


@dataclass(frozen=True, slots=True)
class Sample:
    """One report from a pointer. ``time`` is in milliseconds, and ``finger`` tells touches apart."""

    surface: Surface
    device: Device
    x: float
    y: float
    time: float
    pressure: float | None = None
    erasing: bool = False
    finger: int = 0

    def near(self, other: "Sample", reach: float = NEAR) -> bool:
        return self.surface is other.surface and math.hypot(self.x - other.x, self.y - other.y) <= reach

    def same_pointer(self, other: "Sample") -> bool:
        return (self.device, self.finger) == (other.device, other.finger)


class Tracker:
    """``samples`` is the stroke under way, and is empty between strokes."""

    def __init__(self) -> None:
        self.samples: list[Sample] = []
        self._previous: list[Sample] = []
        self._pen_seen = -math.inf
        self._last_contact = -math.inf  # of a pen or a finger

    def press(self, sample: Sample) -> bool:
        """Return whether this begins a stroke."""
        unwanted = self._is_echo_or_palm(sample)
        self._note_contact(sample)
        if unwanted or (self.samples and not self._take_over(sample)):
            return False
        self.samples = [sample]
        return True

    def move(self, sample: Sample) -> None:
        """The pointer moved while down."""
        if self._owns(sample):
            self.samples.append(sample)
        if self._owns(sample) or sample.device == "pen":
            self._note_contact(sample)

    def hover(self, sample: Sample) -> None:
        """The pointer moved while up, so if it owns a stroke its release was lost."""
        if sample.device == "pen":
            self._pen_seen = sample.time
        if self.samples and sample.same_pointer(self.samples[0]):
            self.finish()

    def release(self, sample: Sample) -> None:
        owner = self._owns(sample)
        self.move(sample)
        if owner:
            self.finish()

    def finish(self) -> None:
        """End the stroke under way where it is."""
        resting = self._resting() and self.samples[-1].time - self.samples[0].time > RESTING_MS
        self._end(keep=not resting)

    def cancel(self) -> None:
        """Forget the stroke under way."""
        self._end(keep=False)

    def _end(self, *, keep: bool) -> None:
        samples, self.samples = self.samples, []
        if samples:
            self._previous = samples if keep else []
            samples[0].surface.stroke_ended(self._previous)

    def _owns(self, sample: Sample) -> bool:
        first = self.samples[0] if self.samples else None
        return first is not None and sample.same_pointer(first) and sample.surface is first.surface

    def _note_contact(self, sample: Sample) -> None:
        if sample.device == "pen":
            self._pen_seen = self._last_contact = sample.time
        elif sample.device == "touch" and self._owns(sample):
            self._last_contact = sample.time

    def _resting(self) -> bool:
        """Whether the owner is a touch that has gone nowhere."""
        return bool(self.samples) and all(
            sample.device == "touch" and sample.near(self.samples[0], RESTING_REACH)
            for sample in self.samples
        )

    def _is_echo_or_palm(self, sample: Sample) -> bool:
        if sample.device == "mouse":
            return abs(sample.time - self._last_contact) < ECHO_MS
        if sample.device == "touch" and abs(sample.time - self._pen_seen) < PEN_AWAY_MS:
            return True
        # The mouse's copy of this stroke may have arrived whole before it.
        return (
            bool(self._previous)
            and self._previous[0].device == "mouse"
            and sample.near(self._previous[0])
            and sample.time - self._previous[-1].time < ECHO_MS
        )

    def _take_over(self, sample: Sample) -> bool:
        """End the stroke under way if this press has the better claim, and return whether it has."""
        first, last = self.samples[0], self.samples[-1]
        same_place = sample.near(first) or sample.near(last)
        abandoned = sample.time - last.time > ABANDONED_MS
        echo = first.device == "mouse" and same_place
        palm = first.device == "touch" and (sample.device == "pen" or (self._resting() and not same_place))
        if sample.same_pointer(first):
            if sample.surface is last.surface and not abandoned and sample.near(last):
                return False
            self.finish()
        elif echo or palm:
            self.cancel()
        elif sample.device == "pen" or (abandoned and not same_place and sample.device == "mouse"):
            self.finish()
        else:
            return False
        return True
