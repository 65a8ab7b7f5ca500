"""A hit in the apparatus says whose reading it is, and what the edited text has."""

import csv

import pytest

from tests.edition.formats.tei.apparatus.test_versions import app, listed
from tests.edition.search.pages.test_page import visit, words

CONJECTURE = "<rdg source='#Orr'><surplus>wicket</surplus></rdg>"
GLOSSED = "<rdg wit='#D'>hatch<note>blotted</note></rdg>"


@pytest.fixture
def gate(site):
    hand = "<witness xml:id='C'><abbr type='siglum'>T<hi rend='sup'>ac</hi></abbr></witness>"
    entry = app("A:gate", "B C:new door").replace("</app>", f"{CONJECTURE}{GLOSSED}</app>")
    site.publish(f"<p>the old {entry} fell</p>", header=listed("A", "B", hand, "D"))


def variant(find, query):
    (hit,) = find(query, scope="notes")["hits"]
    return hit.get("variant")


def test_a_variant_has_its_sigla_and_the_edited_text(gate, find, client):
    assert variant(find, "door") == {
        "sigla": "B Tac",
        "witnesses": ["B", "C"],
        "editors": [],
        "remark": None,
        "before": "the old ",
        "lemma": "gate",
        "after": " fell",
    }
    (row,) = csv.DictReader(client.get("/search.csv?q=wicket&scope=notes").text.splitlines())
    columns = ("match", "sigla", "remark", "edited_before", "lemma", "edited_after")
    assert [row[name] for name in columns] == [
        "wicket",
        "Orr",
        "secl.",
        "the old ",
        "gate",
        " fell",
    ]


def test_the_page_shows_them_in_the_list_and_the_table(gate, client):
    (hit,) = visit(client, "?q=door&scope=notes").find_class("hit")
    assert words(hit) == "new door B Tac Edited text the old gate fell"
    assert (hit.findtext(".//sup"), hit.findtext(".//u")) == ("ac", "gate")
    rows = visit(client, "?q=wicket&scope=notes&view=table").xpath("//tr[td]")
    assert [words(row) for row in rows] == ["wicket secl. Orr", "text the old gate fell"]


def test_a_note_on_a_reading_is_no_witnesss(gate, find):
    assert (variant(find, "hatch")["sigla"], variant(find, "blotted")) == ("D", None)


@pytest.mark.parametrize(
    "query", ['"gate new"', '"door wicket"', '"new hatch"~9', '"new * wicket"']
)
def test_no_phrase_runs_from_one_reading_into_the_next(gate, find, query):
    assert find(query, scope="notes")["total"] == 0


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (f"<p>a {app('A:', 'B:new')} b</p>", ("B", "a ", "", " b")),
        (f"<p><pb/>a {app('A:b <pb/>c', 'B:new')} <pb/>d</p>", ("B", "a ", "b c", " d")),
        (f"<p>a {app('A:b', 'B C:c ' + app('B:d', 'C:new'))} e</p>", ("C", "a ", "b", " e")),
        (f"<p>a<note>b {app('A:c', 'B:new')}</note></p>", ("B", "b ", "c", "")),
        (
            "<l n='1'>a b c</l><l n='2'>b</l>"
            "<listApp><app loc='1'><lem>b</lem><rdg wit='#B'>new</rdg></app></listApp>",
            ("B", "a ", "b", " c b"),
        ),
        (
            "<p>a</p><listApp><app from='#gone'><rdg wit='#B'>new</rdg></app></listApp>",
            ("B", None, None, None),
        ),
    ],
)
def test_the_lemma_is_found_wherever_the_entry_stands(site, find, body, expected):
    site.publish(body)
    found = variant(find, "new")
    assert tuple(found[key] for key in ("sigla", "before", "lemma", "after")) == expected
