"""Seeded random edits. Undo restores a page exactly, and rereading or reopening gives the same one."""

import random
from contextlib import suppress

import pytest

from kanjidesk.api import proofing
from kanjidesk.page.model import Box
from kanjidesk.page.rewrite import chars_of
from kanjidesk.proof import Outline, editing, search
from kanjidesk.proof import layout_editing as layout
from kanjidesk.proof.document import Document
from kanjidesk.proof.questions import Refusal
from kanjidesk.proof.replay import Replay
from kanjidesk.proof.stored import StoredCorrections
from tests.proof.made_up import do, opened, settled
from tests.proof.pages import mixed, recut, tiers, tilted

STEPS = 60
KEEPING_TEXT = (layout.move_block, layout.split_line, layout.join_lines, layout.move_border)


def random_box(rng):
    x, y = rng.randrange(700), rng.randrange(500)
    return Box(x, y, x + rng.randint(2, 300), y + rng.randint(2, 300))


def random_selection(rng, selection):
    spots, blocks = len(selection.proof.spots), len(selection.proof.page.blocks)
    index = rng.randint(0, spots)
    return rng.choice(
        [
            selection.at(index),
            selection.at(index),
            selection.at(index).at(index + rng.randint(-5, 5), extend=True),
            selection.within(random_box(rng)),
            selection.of_block(rng.randrange(blocks) if blocks else None),
        ]
    )


def random_edit(rng, document):
    proof, block, text = (
        document.proof,
        document.selection.block,
        rng.choice(["山", "10", "𠮷", " ", "=甲乙"]),
    )
    outline, point = Outline(proof.slant, *random_box(rng)), (rng.randrange(500), rng.randrange(450))
    edits = [
        *((deed, text) for deed in (editing.retype, editing.insert, editing.set_ruby)),
        *((deed,) for deed in (editing.confirm, editing.delete, editing.split, editing.merge, editing.tick)),
        *((deed, random_box(rng)) for deed in (editing.resize, editing.add_box, editing.select_area)),
        (editing.insert, text, True),
        (editing.read_again,),
        (search.replace_match, "山", text),
        (layout.draw_block, outline),
        (layout.mark, rng.choice(["text", "table", "table", "figure"])),
        (layout.set_direction, rng.choice(["horizontal", "vertical"])),
        (layout.move_block, rng.randrange(5)),
        rng.choice([(layout.delete_block,), (editing.turn, 180), (editing.register,), (Document.revert,)]),
    ]
    if block is not None:
        frame, borders = proof.frames[block], rng.choice(["rows", "columns"])
        edits.append(
            (layout.resize_block, frame.outline._replace(x1=frame.outline.x1 + rng.randint(-30, 200)))
        )
        edits += [(layout.move_border, borders, rng.choice([None, *getattr(frame.grid, borders)]), point)] * 2
    if proof.spots:
        first, second = (rng.randrange(len(proof.spots)) for _ in range(2))
        edits += [(layout.split_line, first), (layout.join_lines, first, rng.choice([first, second]))]
    return rng.choice(edits)


def pages_of(document):
    return list(proofing._corrected(document.refs(document.leaves)))


def inked(page):
    return sorted((char.box, char.text) for char in chars_of(page) if not char.text.isspace())


def check(document):
    proof, selection = document.proof, document.selection
    assert all(0 <= n < len(proof.spots) for n in selection.indices)
    assert selection.whole is None or selection.whole < len(proof.page.blocks)
    assert len({spot.char.box for spot in proof.spots}) == len(proof.spots)
    assert document.leaf.summary == proof.summary()
    assert len(proof.frames) == len(proof.page.blocks)
    for block in proof.page.blocks:
        assert bool(block.lines) == (block.kind != "figure")
        for line in block.lines:
            assert line.chars
            assert (line.cell is not None) == (block.kind == "table")
            assert all(0 <= each.start < each.end <= len(line.chars) for each in line.ruby)


@pytest.mark.parametrize("seed", range(6))
def test_random_proofreading(made_up, seed):
    rng, readings = random.Random(seed), (mixed(), tilted(tiers(), 4, known=bool(seed % 2)))
    path = made_up.file(*readings)
    document = opened(path)
    states, at = [pages_of(document)], 0
    for _ in range(STEPS):
        chance = rng.random()
        if chance < 0.12 and at:
            do(document, Document.undo)
            at -= 1
        elif 0.12 <= chance < 0.18 and at < len(states) - 1:
            do(document, Document.redo)
            at += 1
        elif 0.18 <= chance < 0.26:
            do(document, Document.show, rng.randrange(2))
        elif 0.26 <= chance < 0.3:
            do(document, Document.forget, document.leaf)
        elif 0.3 <= chance < 0.33:
            document.keep_place()
            document, states, at = opened(path), [states[at]], 0
        else:
            document.select(random_selection(rng, document.selection))
            (deed, *arguments), before = random_edit(rng, document), document.proof.page
            with suppress(Refusal):
                do(document, deed, *arguments)
            document.history.save()
            if deed in KEEPING_TEXT:
                assert inked(document.proof.page) == inked(before)
            if len(document.history.undoable) > at:
                states[at + 1 :], at = [pages_of(settled(document))], at + 1
        assert len(document.history.undoable) == at
        assert settled(document).proof.page == states[at][document.leaf.number]
        check(document)
    assert pages_of(opened(path)) == states[at]
    stored = StoredCorrections([path])
    for leaf, machine in zip(document.leaves, readings, strict=True):
        assert stored.turn(path, leaf.index) == document.ref(leaf).turn
        assert Replay(recut(machine)).page(document.corrections(leaf)).width == 2 * machine.width
