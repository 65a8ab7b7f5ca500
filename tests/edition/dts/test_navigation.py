"""The units of a citation tree."""

import pytest

from edition.dts import navigation


@pytest.mark.parametrize(
    ("query", "refs"),
    [
        ({"down": 1}, "1 2"),
        ({"down": 2}, "1 1.1 1.2 2 2.1 2.2"),
        ({"down": -1}, "1 1.1 1.1.1 1.1.2 1.2 1.2.1 1.2.2 2 2.1 2.1.1 2.1.2 2.2 2.2.1 2.2.2"),
        ({"down": 0, "ref": "2"}, "1 2"),
        ({"down": 0, "ref": "1.2"}, "1.1 1.2"),
        ({"down": 1, "ref": "1"}, "1 1.1 1.2"),
        ({"down": 9, "ref": "1.2"}, "1.2 1.2.1 1.2.2"),
        ({"down": 1, "ref": "2.2.2"}, "2.2.2"),
        ({"down": -1, "ref": "2"}, "2 2.1 2.1.1 2.1.2 2.2 2.2.1 2.2.2"),
        ({"down": 1, "start": "1", "end": "2"}, "1 1.1 1.2 2 2.1 2.2"),
        ({"down": 1, "start": "1", "end": "1.2"}, "1 1.1 1.1.1 1.1.2 1.2 1.2.1 1.2.2"),
        ({"down": -1, "start": "1.2.2", "end": "2.1"}, "1.2.2 2 2.1 2.1.1 2.1.2"),
        ({"down": -1, "start": "1.2", "end": "1"}, "1.2 1.2.1 1.2.2"),
        ({"down": -1, "tree": "Orr"}, "11a 12a 21a 22a"),
        ({"down": 1, "tree": "Orr", "start": "12a", "end": "21a"}, "12a 21a"),
    ],
)  # fmt: skip
def test_down_selects_the_members(work, dts, query, refs):
    assert dts.refs(**query) == refs.split()


def test_without_down_there_are_only_the_units_named(work, dts):
    one, two = (dts.get("navigation", **q).json() for q in ({"ref": 2}, {"start": 1.2, "end": 2}))
    assert one["ref"] == two["end"] == {
        "identifier": "2",
        "@type": "CitableUnit",
        "@id": "http://testserver/documents/test/at/2",
        "level": 1,
        "parent": None,
        "citeType": "book",
        "dublinCore": {"title": ["Book2"]},
    }  # fmt: skip
    assert (two["start"]["parent"], two["start"]["level"]) == ("1", 2)
    assert not {"member", "start", "end"} & set(one)
    assert not {"member", "ref"} & set(two)


def test_each_numbering_is_a_tree_and_the_first_has_no_identifier(work, dts):
    def kinds(holder):
        return {each["citeType"]: kinds(each) for each in holder.get("citeStructure", ())}

    trees = dts.get("navigation", down=1).json()["resource"]["citationTrees"]
    assert [(tree.get("identifier", "absent"), kinds(tree)) for tree in trees] == [
        ("absent", {"book": {"chapter": {"section": {}}}}),
        ("Orr", {"page": {}}),
    ]


def test_a_long_navigation_is_paged(work, dts, client, monkeypatch):
    whole = dts.get("navigation", ref=1, down=-1).json()
    monkeypatch.setattr(navigation, "PER_PAGE", 4)
    first = dts.get("navigation", ref=1, down=-1).json()
    second = client.get(first["view"]["next"]).json()
    assert first["member"] + second["member"] == whole["member"]
    assert (second["@id"], second["view"]["next"]) == (first["view"]["last"], None)
    assert "view" not in whole


@pytest.mark.parametrize("query", [{}, {"down": 0}, {"down": -1}, {"ref": 1, "tree": "none"}])
def test_a_document_without_units_has_no_trees_and_gives_no_error(site, dts, query):
    site.publish("<p>a letter</p>")
    answer = dts.get("navigation", **query).json()
    assert (answer["member"], answer["resource"]["citationTrees"]) == ([], [])


def named(dts, ref):
    return dts.get("navigation", ref=ref).json().get("ref", {}).get("identifier")


def test_an_identifier_is_exact_but_may_follow_the_work(work, dts):
    assert named(dts, "urn:cts:test:tides.one:2.1") == "2.1"
    for ref in ("II.1", "2,1", "02.1", "2.1 ", "Book2", "urn:cts:test:tides:2.1", "2-1"):
        assert named(dts, ref) is None


def test_the_number_of_a_single_book_does_not_run_into_a_chapters(site, dts):
    site.publish("<div n='1'><p n='2'>a</p><p n='3'>b</p></div>")
    assert [named(dts, ref) for ref in ("2", "1.2", "12", "1-2")] == ["2", "2", None, None]


def test_a_chapter_that_is_not_there_is_not_taken_for_a_section(site, dts):
    site.publish("<p n='1'>a</p><p n='2'><seg n='2'>b</seg> <seg n='3'>c</seg></p>")
    assert [named(dts, ref) for ref in ("2.3", "3")] == ["2.3", None]


@pytest.mark.parametrize(("second", "found"), [((4, 5, 6, 7), "IV.4"), ((1, 2, 3, 4), None)])
def test_a_verse_needs_no_stanza_only_if_it_is_numbered_through(site, dts, client, second, found):
    stanzas = {"III": (1, 2, 3), "IV": second}
    verse = "<l n='{0}'>verse{0}</l>".format
    site.publish("".join(f"<lg n='{n}'>{''.join(map(verse, v))}</lg>" for n, v in stanzas.items()))
    assert named(dts, "4") == found
    # A reader's 4 is that verse too, and otherwise the stanza IV.
    assert len(client.get("/documents/test.txt?ref=4").text.split()) == (1 if found else 4)
