from io import StringIO
from pathlib import Path

from rich.console import Console

from bifolium.report import print_problems
from edition.formats.tei.warnings import UNEDITED_LINE
from edition.source.problems import Notice, pack_notices, unpack_notices
from tests.sites import tei


def test_advice_is_wrapped_and_indented_without_padding():
    out = StringIO()
    print_problems(Console(file=out, width=50), [Notice(UNEDITED_LINE, Path("a.xml"), 3, "x")], [])
    advice = out.getvalue().splitlines()[2:-1]
    assert " ".join(line.removeprefix("  ") for line in advice) == UNEDITED_LINE.advice
    assert all(line.startswith("  ") and len(line) <= 50 for line in advice)


def test_a_habit_is_one_line_and_the_commonest_slips_come_first():
    def notices(details, habit=""):
        return [
            Notice(UNEDITED_LINE, Path(f"{line % 2}.xml"), line, detail, habit=habit)
            for line, detail in enumerate(details, 1)
        ]

    found = notices("xyz", "all are lost") + notices("ab", "too few") + notices("cddd")
    out = StringIO()
    print_problems(Console(file=out, width=200), unpack_notices(pack_notices(found)), [])
    assert out.getvalue().splitlines()[1:6] == [
        "  1.xml, line 1: all are lost (3 times in 2 files, the first: x)",
        "  0.xml, line 2: d (3 times)",
        "  1.xml, line 1: a",
        "  0.xml, line 2: b",
        "  and 1 more, in 2 files in all",
    ]


def test_it_tells_what_a_list_gained_and_lost_and_which_addresses_went(site):
    def ingest(*names):
        persons = "".join(f"<person xml:id='{n}'><persName>{n}</persName></person>" for n in names)
        return site.ingest(site.write("persons.xml", tei(f"<listPerson>{persons}</listPerson>")))

    ingest("anna", "karl")
    report, out = ingest("anna", "ida"), StringIO()
    report.print(Console(file=out, width=200))
    assert out.getvalue().splitlines()[1:] == [
        "Records in the list persons: 1 added, 0 changed, 1 removed.",
        "  added: ida",
        "  removed: karl",
        "Addresses: 0 moved, 1 gone.",
        "  /entities/person/karl is gone",
    ]
    file = str(site.project / "persons.xml")
    assert report.as_json()["lists"] == [
        {"name": "persons", "file": file, "added": ["ida"], "changed": [], "removed": ["karl"]}
    ]
