from io import StringIO
from pathlib import Path

from rich.console import Console

from bifolium.report import print_problems
from edition.formats.tei.warnings import UNEDITED_LINE
from edition.source.problems import Notice


def test_advice_is_wrapped_and_indented_without_padding():
    out = StringIO()
    print_problems(Console(file=out, width=50), [Notice(UNEDITED_LINE, Path("a.xml"), 3, "x")], [])
    advice = out.getvalue().splitlines()[2:-1]
    assert " ".join(line.removeprefix("  ") for line in advice) == UNEDITED_LINE.advice
    assert all(line.startswith("  ") and len(line) <= 50 for line in advice)
