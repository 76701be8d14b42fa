"""What a proofreader does to the selected characters, each as one step that can be undone.

Every function does nothing when there is nothing for it to work on.
"""

from collections.abc import Sequence
from dataclasses import replace
from statistics import median

from kanjidesk.core.charsets import UNREADABLE
from kanjidesk.page.adapt.lookalikes import OwnGlyph
from kanjidesk.page.model import Block, Box, Char, Direction
from kanjidesk.proof.document import Document, Leaf
from kanjidesk.proof.geometry import Point, longer_side
from kanjidesk.proof.page import Proof, characters, checked, is_checked
from kanjidesk.proof.questions import Question, ReadArea, ReadBoxes, ReadHalves, Refusal, ask
from kanjidesk.proof.rereading import within
from kanjidesk.proof.rewriting import line_for
from kanjidesk.proof.search import next_doubt
from kanjidesk.proof.typed import kana_of
from kanjidesk.store.corrections import Correction, Frame, Gloss, Reread, Rewrite, Tick, Turn

SMALLEST_BOX = 2  # pixels
BLANK_MARGIN = 0.01  # of a page's longer side; the margin round an area while no character shows its size


def retype(document: Document, text: str) -> None:
    proof, run, before = document.proof, document.selection.run, document.selection.char
    if proof and before and (changes := proof.retype(run, text))[0].added:
        _correct(document, changes)
        new = changes[0].added[0]
        if len(run) == 1 and new.glyph is not None and new.text != before.text:
            document.taught = new


def pick(document: Document, text: str) -> None:
    """Make the character in focus this candidate, whatever else is selected."""
    if document.selection.char:
        if text == UNREADABLE:
            raise _unread()
        document.select(document.selection.at(document.selection.focus))
        retype(document, text)


def confirm(document: Document) -> None:
    """Mark the selection as right, but for what is unreadable, and go on to the next doubt."""
    if proof := document.proof:
        chars = {n: char for n in document.selection.indices if not is_checked(char := proof.spots[n].char)}
        right = {n: char for n, char in chars.items() if char.text != UNREADABLE}
        _correct(document, [proof.rewrite([n], [checked(char, char.text)]) for n, char in right.items()])
        if unread := chars.keys() - right.keys():
            document.select(document.selection.at(min(unread)))
            raise _unread()
        next_doubt(document)


def insert(document: Document, text: str, before: bool = False) -> None:
    if (proof := document.proof) and (run := document.selection.run):
        _correct(document, proof.insert(run[0] if before else run[-1], text, before=before))


def delete(document: Document) -> None:
    if (proof := document.proof) and (indices := document.selection.indices):
        gone = set(indices)
        for line in {proof.line_of(n) for n in indices}:  # a space that is left at an end of it goes too
            inked = [n for n in line if n not in gone and not proof.spots[n].char.text.isspace()]
            ends = (range(line.start, inked[0]), range(inked[-1] + 1, line.stop)) if inked else (line,)
            gone.update(n for end in ends if not gone.isdisjoint(end) for n in end)
        _correct(document, [proof.rewrite(sorted(gone), [])])
        document.select(document.selection.at(min(gone)))


def ruby_base(document: Document) -> range:
    """What ruby would be given to. One character stands for all that share its ruby."""
    if not ((proof := document.proof) and (run := document.selection.run)):
        return range(0)
    shared, line = proof.ruby(run.start)[0], proof.line_of(run.start)
    return shared if shared and len(run) == 1 else range(run.start, min(run.stop, line.stop))


def set_ruby(document: Document, text: str) -> None:
    """Give the selection this ruby, in kana or rōmaji, or none."""
    if (proof := document.proof) and (base := ruby_base(document)):
        ruby = (text.isascii() and kana_of(text.lower().strip())) or "".join(characters(text.strip()))
        if (base, ruby) != proof.ruby(base.start) and (ruby or any(proof.ruby(n)[1] for n in base)):
            _correct(document, [Gloss(proof.size, proof.box(base), ruby)])


def split(document: Document, point: Point | None = None) -> Question | None:
    """Cut the box in focus at a point of the page, or else where it has least ink."""
    proof, index = document.proof, document.selection.focus
    if not (proof and document.selection.char):
        return None
    (char, line, block, _), axes = proof.spots[index], proof.axes(index)
    span = axes.along(char.box)
    if span.length < 2 * SMALLEST_BOX:
        raise Refusal("This box is too narrow to split.")
    if point is None:
        return _rewrite_later(document, proof, [index], ReadHalves(char.box, axes, line.box, block.direction))
    at = min(max(round(axes.place(*point) - span.low), 1), span.length - 1)
    return _read_boxes(document, [index], [axes.part(char.box, 0, at), axes.part(char.box, at, span.length)])


def merge(document: Document) -> Question | None:
    """Make one box of the selection, or of one character and the next."""
    if not ((proof := document.proof) and (run := document.selection.run)):
        return None
    run = range(run.start, max(run.stop, run.start + 2))
    if run[-1] not in proof.line_of(run.start):
        raise Refusal("Only characters of one line can be merged.")
    return _read_boxes(document, run, [proof.box(run)])


def resize(document: Document, box: Box) -> Question | None:
    char = document.selection.char
    return _read_boxes(document, [document.selection.focus], [box]) if char and char.box != box else None


def add_box(document: Document, box: Box) -> Question | None:
    return _read_boxes(document, [], [box])


def select_area(document: Document, area: Box) -> Question | None:
    """Select the text in an area, which changes nothing. Only if it has none is the area read."""
    document.select(document.selection.within(area))
    return None if document.selection.indices else read_again(document)


def read_again(document: Document) -> Question | None:
    """Read the selected area, block or characters by themselves. What the user has checked stays."""
    selection, proof = document.selection, document.proof
    if proof is None or not (selection.area or selection.block is not None):
        return None
    direction = None if selection.block is None else known_direction(proof.page.blocks[selection.block])
    if selection.whole is not None:
        area = proof.page.blocks[selection.whole].box
    else:
        area = selection.area or proof.box(selection.indices)

    def then(leaf: Leaf, blocks: tuple[Block, ...]) -> None:
        if not (found := within(blocks, area)):
            raise Refusal("No text was found there.")
        document.correct_page(leaf, [Reread(proof.size, area, found)])
        if leaf is document.leaf and selection.whole is None:
            document.select(document.selection.within(area))

    return ask(document, area_request(proof, area, direction), then)


def known_direction(block: Block | Frame) -> Direction | None:
    """A figure has none, and a table's cells may each have their own."""
    return block.direction if block.kind == "text" else None


def area_request(proof: Proof, area: Box, direction: Direction | None) -> ReadArea:
    """The reader gets a margin of one character, which shows what lines the area only clips."""
    sizes = [longer_side(spot.char.box) for spot in proof.spots]
    margin, (width, height) = round(median(sizes or [BLANK_MARGIN * max(proof.size)])), proof.size
    x0, y0 = min(max(area.x0 - margin, 0), width - 1), min(max(area.y0 - margin, 0), height - 1)
    x1, y1 = max(min(area.x1 + margin, width), x0 + 1), max(min(area.y1 + margin, height), y0 + 1)
    return ReadArea(Box(x0, y0, x1, y1), direction)


def turn(document: Document, degrees: int) -> None:
    """Turn the page anticlockwise from how it is shown, and have it read that way up."""
    if (leaf := document.leaf) and document.ref(leaf):
        document.correct_page(leaf, [Turn((document.turn(leaf) + degrees) % 360)])


def tick(document: Document) -> None:
    """Say that a person has been through the page, or take that back."""
    if (leaf := document.leaf) and document.proof:
        document.correct_page(leaf, [Tick(not document.is_ticked(leaf))])


def register(document: Document) -> None:
    """From now on, in every document, read the glyph in focus as what it now says."""
    if (char := document.selection.char) and char.glyph is not None:
        if char.text == UNREADABLE:
            raise _unread()
        document.change_glyphs((OwnGlyph(char.text, char.glyph),))


def _unread() -> Refusal:
    return Refusal("〓 stands for a character that was not read. Type or draw the right one, or delete it.")


def _correct(document: Document, changes: Sequence[Correction]) -> None:
    if document.leaf and changes:
        document.correct_page(document.leaf, changes)
        if isinstance(changes[-1], Rewrite) and changes[-1].added:
            document.select(document.selection.near(changes[-1].added[-1].box))


def _read_boxes(document: Document, old: Sequence[int], boxes: list[Box]) -> Question | None:
    if not (proof := document.proof):
        return None
    return _rewrite_later(document, proof, old, ReadBoxes(boxes, *line_for(proof.page, boxes[0])))


def _rewrite_later(
    document: Document, proof: Proof, old: Sequence[int], request: ReadBoxes | ReadHalves
) -> Question | None:
    def then(leaf: Leaf, chars: list[Char]) -> None:
        if len(old) == len(chars) == 1 and is_checked(before := proof.spots[old[0]].char):
            chars = [checked(chars[0], before.text)]  # a new box does not overrule the user's word
        document.correct_page(leaf, [replace(proof.rewrite(old, chars), direction=request.direction)])
        if leaf is document.leaf:
            document.select(document.selection.near(chars[0].box))

    return ask(document, request, then)
