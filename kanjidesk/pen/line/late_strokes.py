"""Strokes written out of turn: a dakuten or a forgotten stroke, or a character put into a gap."""

from kanjidesk.pen.line.geometry import Box
from kanjidesk.pen.line.pieces import bounds
from kanjidesk.pen.line.search import Step
from kanjidesk.pen.line.weighing import DOUBTFUL

# As shares of a character's size: its own strokes lie this near, if it is legible with them and if it is not.
NEAR_OWN, TOUCHING = 0.15, 0.02
# In ems.
LARGEST = 2.0  # a larger character is several, which a late stroke has drawn together
ON_THE_LINE = 0.7  # from its middle
AHEAD = 0.1  # a stroke that reaches this far into the last character, or further, is in turn
MARK_SIZE = 0.3  # a smaller stroke may be a dakuten, and counts from its middle
NEAR = 0.6  # a stroke this near to a late one that was written just before goes on with it


def goes_on(reading: Step) -> bool:
    """Whether this reading's last stroke is so much a part of its last character that it cannot be late."""
    piece = reading.piece
    if piece is None or len(piece.strokes) < 2 or len(piece.kept) < len(piece.strokes):
        return False
    if reading.before and reading.before.course.last and piece.box.size > LARGEST * reading.before.course.em:
        return False
    own, rest = piece.strokes[-1].box, bounds(piece.strokes[:-1])
    return own.distance(rest) < (NEAR_OWN if piece.lead > DOUBTFUL else TOUCHING) * piece.box.size


def place_for(box: Box, reading: Step, previous: tuple[int, Box] | None) -> int | None:
    """Where among the strokes one with these bounds may belong, if not at the end.

    ``previous`` is the place and bounds of the stroke written just before, if that was late.
    """
    course = reading.course
    if course.last is None:
        return None
    em, own = course.em, box.in_line(course.vertical)
    reach = own.along if own.size < MARK_SIZE * em else own.end
    if abs(own.across - course.middle) < ON_THE_LINE * em and reach > course.last.start + AHEAD * em:
        return None
    if previous and box.distance(previous[1]) < NEAR * em:
        return previous[0] + 1
    chars = reading.chars()
    line = [n for n, step in enumerate(chars) if abs(own.across - step.course.middle) < ON_THE_LINE * em]
    if not line:
        return None

    def is_behind(number: int) -> bool:
        """Whether the stroke lies before this character. A small one at its start may be a dakuten."""
        last = chars[number].course.last
        return last is not None and own.along < last.start + AHEAD * em * (own.size < MARK_SIZE * em)

    following = next((n for n in line if is_behind(n)), line[-1] + 1)
    return chars[following].start if following < len(chars) else None
