import pytest

from entities import updating


@pytest.fixture
def outcomes(monkeypatch):
    """What each change to the site has handed to the report."""
    seen, update = [], updating.update

    def watched(*arguments):
        seen.append(update(*arguments))
        return seen[-1]

    monkeypatch.setattr(updating, "update", watched)
    return seen
