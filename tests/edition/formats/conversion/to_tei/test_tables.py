import pytest
from lxml import etree

from edition.source.roles import Role
from tests.edition.formats.pagefiles import Book, coords, line, page, region

LONG = "a line of running prose"


def test_columns_become_rows(tmp_path):
    heads = [line(text, (x, 100, 90, 40)) for text, x in (("Sum", 800), ("No.", 0), ("Act", 300))]
    regions = (
        region("col_3", (800, 200, 100, 900), "3.75", None, "9")
        + region("header", (0, 100, 900, 90), *heads)
        + region("col_1", (0, 200, 100, 900), "1", None, "2", "3")
        + region("col_2", (100, 200, 700, 900), "Sale of a mill", "by the weir", "Lease", "Will")
    )
    book = Book.of(tmp_path, page(regions))
    assert book.rows() == [
        ["No.", "Act", "Sum"],
        ["1", "Sale of a mill by the weir", "3.75"],
        ["2", "Lease", "9"],
        ["3", "Will", ""],
    ]
    assert book.text(Role.PARATEXT) == ""


@pytest.mark.parametrize("label", ["MainZone", "column"])
def test_columns_of_prose_are_no_table(tmp_path, label):
    regions = "".join(region(label, (250 * n, 0, 240, 900), LONG, LONG) for n in range(4))
    assert Book.of(tmp_path, page(regions)).rows() == []


def test_lines_of_one_table_region_fall_into_rows(tmp_path):
    places = {"d": (500, 103), "a": (0, 4), "c": (0, 100), "b": (500, 0)}
    lines = [line(text, (*place, 300, 40)) for text, place in places.items()]
    book = Book.of(tmp_path, page(region("TableZone", (0, 0, 900, 900), *lines)))
    assert book.rows() == [["a", "b"], ["c", "d"]]


@pytest.mark.parametrize(
    "cell",
    [
        '<TableCell row="{}" col="{}" colSpan="{}">{}</TableCell>',
        '<TextRegion><Roles><TableCellRole rowIndex="{}" columnIndex="{}" colSpan="{}"/></Roles>'
        "{}</TextRegion>",
    ],
)
def test_stated_cells(tmp_path, cell):
    cells = ((1, 1, 1, line("c")), (0, 0, 2, line("a")), (1, 0, 1, line("b")))
    inside = coords(0, 0, 900, 900) + "".join(cell.format(*values) for values in cells)
    book = Book.of(tmp_path, page(f"<TableRegion>{inside}</TableRegion>"))
    assert (book.rows(), book.find("//t:cell/@cols")) == ([["a"], ["b", "c"]], ["2"])
    assert book.text() == "a b c"


def rows_of(tei, attribute):
    rows = ([lb.get(attribute) for lb in row.iter("{*}lb")] for row in tei.iter("{*}row"))
    return [{pointer.lstrip("#").rpartition("--")[2] for pointer in row} for row in rows]


def test_rows_agree_with_the_lectaurep_projects_own(shared):
    """A line agrees if its row here and its row there are each other's best match."""
    folder = shared / "corpus/lectaurep-lepidemo"
    ours = rows_of(Book(folder / "input").tei, "corresp")
    theirs = [r for tei in folder.glob("output/*") for r in rows_of(etree.parse(tei), "facs") if r]
    agreeing = 0
    for row in theirs:
        match = max(ours, key=lambda other: len(other & row))
        if max(theirs, key=lambda other: len(other & match)) is row:
            agreeing += len(match & row)
    assert agreeing >= 0.9 * sum(map(len, theirs)) > 400
