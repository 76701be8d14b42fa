import pytest

from kanjidesk.api import batch
from kanjidesk.api.batch import plan, read_batch
from kanjidesk.api.pages import Options
from kanjidesk.core.errors import InputError
from kanjidesk.formats.raster import ImageFile
from tests.formats import made


@pytest.fixture
def book(tmp_path):
    texts = ["問題の時間を聞きます", "人間の質問を開きます", "専門の新聞を閉じます"] * 2
    first, *others = (made.picture(text).reduce(3) for text in texts)
    first.save(tmp_path / "book.tif", save_all=True, append_images=others)
    return tmp_path / "book.tif"


def test_the_result_does_not_depend_on_jobs(book, tmp_path):
    cut = tmp_path / "cut.png"
    made.picture().save(cut)
    cut.write_bytes(cut.read_bytes()[:500])
    plans = [plan(cut), plan(book), plan(book, [range(2, 4)])]
    (error, *alone), (same_error, *together) = (read_batch(plans, Options(), jobs) for jobs in (1, 2))
    assert [page.page for page in alone] == [1, 2, 3, 4, 5, 6, 2, 3]
    assert alone == together
    assert isinstance(same_error, InputError)
    assert str(error) == str(same_error)


def test_pages_are_read_only_a_few_ahead(book, monkeypatch):
    loaded, load = [], ImageFile.load
    monkeypatch.setattr(
        ImageFile, "load", lambda document, index: loaded.append(index) or load(document, index)
    )
    next(read_batch([plan(book)], Options(), 1))
    assert 0 < len(loaded) <= batch.PAGES_AHEAD
