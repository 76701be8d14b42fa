"""What is settled on one page teaches the later ones, the same way every time."""

from dataclasses import replace

import pytest

import kanjidesk
from kanjidesk.api import pages, proofing
from kanjidesk.core.candidate import Candidate
from kanjidesk.page.model import Char
from kanjidesk.proof import editing
from kanjidesk.proof.document import Document
from kanjidesk.store.correction_store import content_key
from tests.proof.made_up import do, opened
from tests.proof.pages import block, cell, char, glyph, line, page


def misread(*confidences, printed="鬱"):
    """A page that begins with a row of one kanji, all read as another."""
    row = [
        Char("欝", cell(0, n), sure, (Candidate("欝", sure), Candidate("麓", 0.005)), glyph(printed))
        for n, sure in enumerate(confidences)
    ]
    return page(block([line([*row, char("な", cell(0, len(row)))])]))


def texts(document):
    return [each.text for each in proofing._corrected(document.refs(document.leaves))]


def correct(document, number, text="鬱"):
    do(document, Document.show, number, lambda selection: selection.at(0))
    do(document, editing.retype, text)


def test_later_doubts_of_that_shape_follow_a_correction_and_stay_doubts(made_up):
    pages = misread(0.5), misread(0.5, 0.5), misread(0.5, 0.99), misread(0.5, printed="山")
    document = opened(path := made_up.file(*pages))
    correct(document, 1)
    taught = ["欝な", "鬱欝な", "鬱欝な", "欝な"]
    assert texts(document) == texts(opened(path)) == taught
    assert [(leaf.count("鬱"), leaf.summary.doubts) for leaf in document.leaves[2:]] == [(1, 1), (0, 1)]
    assert do(document, Document.show, 2) == do(document, Document.forget, document.leaf) == "鬱欝な"
    do(document, Document.undo)
    assert texts(document) == [each.text for each in pages]


def test_only_the_last_word_on_a_glyph_counts(made_up):
    document = opened(made_up.file(misread(0.5), misread(0.5)))
    correct(document, 0, "藍")
    correct(document, 0)
    assert texts(document)[1] == "鬱な"
    do(document, editing.delete)
    assert (texts(document)[1], document.leaves[1].count("鬱")) == ("欝な", 0)


def test_the_page_in_front_follows_a_step_on_an_earlier_page(made_up):
    document = opened(made_up.file(misread(0.5), misread(0.5)))
    (change,) = document.proof.retype(range(1), "鬱")
    do(document, Document.show, 1)
    assert do(document, Document.correct, [(document.leaves[0], change)]) == "鬱な"


@pytest.mark.parametrize("only", [None, [2]])
def test_the_files_of_a_folder_teach_each_other_in_the_library_too(made_up, monkeypatch, tmp_path, only):
    paths = [made_up.file(misread(0.5), misread(0.5), name=f"{n}.tif") for n in range(2)]
    correct(document := opened(*paths), 0)
    monkeypatch.setattr(
        pages,
        "read_page",
        lambda _, file, index, **__: replace(misread(0.5), source=str(file.path), page=index + 1),
    )
    read = [each.text for each in kanjidesk.read(tmp_path, corrected=True, pages=only)]
    assert texts(document) == ["鬱な"] * 4
    assert read == ["鬱な"] * (2 if only else 4)


def test_a_page_waits_for_the_corrections_of_earlier_files(made_up):
    document = Document()
    sources = [proofing.examine(made_up.file(misread(0.5))) for _ in range(3)]
    for source in sources:
        document.add(source)
    document.leaves[1].error = "gone"
    for source in sources[::2]:
        assert (document.ref(document.leaves[2]), document.unidentified(document.leaves[2])) == (None, source)
        document.identify(source, content_key(source.path))
    assert document.ref(document.leaves[2])
