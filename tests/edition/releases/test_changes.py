import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bifolium.ingest.removing import remove
from bifolium.releasing import release
from edition.releases.rows import rows
from tests.edition.releases.conftest import HEADER, TIDES, long_work

CHANGES = "/releases/first/documents/test/changes/"


def marks(page):
    return [[mark.text for mark in page.cssselect(f"td {name}")] for name in ("del", "ins")]


@pytest.fixture
def revised(site):
    def revise(before, after):
        site.publish(before, header=HEADER)
        release("first")
        site.publish(after, header=HEADER)

    return revise


@pytest.mark.parametrize(
    ("old", "new", "tab"),
    [
        ("boats", "ships", "Reading"),
        ("hbr", "hr", "Diplomatic"),
        ("dusk", "dawn", "B"),
        ("pilot", "mate", "Notes"),
    ],
)
def test_it_opens_on_a_text_that_has_changed(revised, visit, old, new, tab):
    revised(TIDES, TIDES.replace(old, new))
    page = visit(CHANGES)
    assert page.cssselect(".tabs [aria-current]")[0].text.startswith(tab)
    assert marks(page) == [[old], [new]]


def test_a_change_has_its_reference_and_stays_text(revised, visit):
    revised(TIDES, TIDES.replace("mud,", "&lt;mud;"))
    page = visit(CHANGES)
    assert marks(page) == [[","], ["<", ";"]]
    assert page.xpath("//tr[.//ins]//a/@href") == ["/releases/first/documents/test/at/1.2"]
    assert "This text is the same" in visit(f"{CHANGES}?scope=notes").text_content()


def test_it_follows_further_corrections_and_removal(revised, site, visit):
    revised("<p>Low water</p>", "<p>High water</p>")
    assert marks(visit(CHANGES)) == [["Low"], ["High"]]
    site.publish("<p>Slack water</p>")
    assert marks(visit(CHANGES)) == [["Low"], ["Slack"]]
    remove(["test"])
    assert "since been removed" in visit(CHANGES).text_content()


def test_of_a_long_work_only_the_changes_are_shown(revised, visit):
    revised(long_work(), long_work().replace("mark 3.500 ", "post 3.500 "))
    page = visit(CHANGES)
    assert marks(page) == [["mark"], ["post"]]
    assert [row.get("class") for row in page.cssselect("tbody tr")] == ["gap", "same", None, "same"]


def test_many_changes_come_a_page_at_a_time(revised, visit):
    revised(long_work(), long_work("flood"))
    assert marks(visit(f"{CHANGES}?page=2")) == [["tide"] * 60, ["flood"] * 60]


LINES = st.lists(
    st.sampled_from(["a\n", "b c\n", "c d e\n", "f. " * 500 + "\n", "海" * 2600 + "\n", "g " * 900])
)


@settings(max_examples=40)
@given(LINES.map("".join), LINES.map("".join))
def test_rows_are_short_and_hold_all_of_both_texts(earlier, later):
    found = rows(earlier, later)
    assert "".join(row.earlier for row in found) == earlier
    assert "".join(row.later for row in found) == later
    assert all(earlier.startswith(row.earlier, row.start) for row in found)
    assert all(0 < max(len(row.earlier), len(row.later)) <= 2500 for row in found)


def test_rows_keep_step_past_an_insertion_though_every_line_has_changed():
    earlier = [f"colour of w{n}\n" for n in range(300)]
    later = [line.replace("colour", "color") for line in earlier]
    later[100:100] = ["a new line\n"] * 500
    found = rows("".join(earlier), "".join(later))
    assert (found[-1].earlier, found[-1].later) == (earlier[-1], later[-1])
    assert all(row.later.startswith(row.earlier.replace("colour", "color")) for row in found)
