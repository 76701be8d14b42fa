import numpy as np
import pytest

from kanjidesk.core import resources
from kanjidesk.core.errors import ResourceError


@pytest.fixture
def path(tmp_path, monkeypatch):
    monkeypatch.setattr(resources, "FOLDER", tmp_path)
    np.savez(tmp_path / "table.npz", version=2, values=np.arange(1000))
    return tmp_path / "table.npz"


def test_arrays_come_back_without_the_version(path):
    arrays = resources.load_arrays("table", 2)
    assert list(arrays) == ["values"]
    assert arrays["values"][999] == 999


def test_missing_and_outdated_resources_are_named(path):
    with pytest.raises(ResourceError, match=r"other\.npz.*missing"):
        resources.load_arrays("other", 2)
    with pytest.raises(ResourceError, match=r"table\.npz.*another release"):
        resources.load_arrays("table", 3)


@pytest.mark.parametrize("damage", [lambda b: b"", lambda b: b[:4000], lambda b: b[:4000] + b"?" + b[4001:]])
def test_damage_is_named(path, damage):
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(ResourceError, match=r"table\.npz.*damaged"):
        resources.load_arrays("table", 2)
