from io import StringIO

from rich.console import Console

from bifolium.management.progress import progress


def shown(is_terminal):
    out = StringIO()
    with progress(Console(file=out, force_terminal=is_terminal, _environ={})) as track:
        assert list(track(iter("abc"), 3)) == ["a", "b", "c"]
        return out.getvalue()


def test_a_terminal_sees_each_stage():
    reading, _, storing = shown(is_terminal=True).partition("Storing and indexing")
    assert "Reading" in reading
    assert "0/3" in reading
    assert "3/3" in storing


def test_a_log_sees_nothing():
    assert not shown(is_terminal=False)
