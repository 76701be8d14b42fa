import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """Keep every test away from the real user's data."""
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("KANJIDESK_HOME", str(folder))
    return folder
