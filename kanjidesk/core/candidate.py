"""One possible reading of some ink."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Candidate:
    """A character and the probability, from 0 to 1, that it is the one meant."""

    text: str
    confidence: float
