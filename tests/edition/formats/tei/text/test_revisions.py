"""Restored, undone and transposed words, and the likeliest of several forms."""

import pytest

from edition.source.passages import Layer


def order(*ids):
    pointers = "".join(f'<ptr target="#{id}"/>' for id in ids)
    return f"<listTranspose><transpose>{pointers}</transpose></listTranspose>"


@pytest.mark.parametrize(
    ("body", "reading"),
    [
        ("a <restore><hi><del>b</del></hi></restore> c", "a b c"),
        ("a <del>b <restore>c</restore> d <restore>e</restore></del> f", "a c e f"),
        ("a <restore><del>b <del>c</del></del></restore> d", "a b d"),
        ("a <del><restore><del>b</del></restore></del> c", "a c"),
        ("a <restore><subst><del>b</del><add>c</add></subst></restore> d", "a b d"),
        ("a <delSpan spanTo='#x'/>b <restore>c</restore> d<anchor xml:id='x'/> e", "a c e"),
        ("a <del xml:id='x'>b</del> <add xml:id='y'>c</add><undo target='#x #y'/>", "a b"),
        ("a <del>b <seg xml:id='x'>c</seg> d</del><undo target='#x'/> e", "a c e"),
        ("a <del>b <undo spanTo='#x'/>c<anchor xml:id='x'/> d</del> e", "a c e"),
        ("a <subst xml:id='x'><del>b</del><add>c</add></subst><undo target='#x'/>", "a b"),
        ("a <subst><del xml:id='x'>b</del><add>c</add></subst> <undo target='#x'/>", "a b c"),
        ("<undo target='#x'/>a <delSpan xml:id='x' spanTo='#y'/>b<anchor xml:id='y'/>", "a b"),
        ("a <del xml:id='x'>b</del><undo target='#x'/><redo target='#x'/>", "a"),
        ("a <del xml:id='x'>b</del><undo xml:id='u' target='#x'/><undo target='#u'/>", "a"),
        ("a <restore xml:id='r'><del>b</del></restore><undo target='#r'/>", "a"),
        ("<choice><sic>a</sic><corr cert='0.3'>b</corr><corr cert='0.8'>c</corr></choice>", "c"),
        ("<choice><unclear cert='low'>a</unclear><unclear>b</unclear></choice>", "b"),
        ("<choice><abbr>a</abbr><expan>b</expan><expan>c</expan></choice>", "b"),
    ],
)
def test_the_reading_text_has_what_is_in_force(project, body, reading):
    result = project.body(f"<p>{body}</p>")
    assert (result.text(), result.warnings) == (reading, {})


def test_an_undo_that_leads_nowhere_is_reported(project):
    assert project.body("<p><del>a</del> b<undo target='#x'/></p>").warnings == {
        "dangling-pointer": 1
    }


@pytest.mark.parametrize(
    "body",
    [
        "<p><hi xml:id='a'>one </hi><hi xml:id='b'>two </hi>and <hi xml:id='c'>three</hi></p>",
        "<l xml:id='a'>one</l><l xml:id='b'>two</l><l>and</l><l xml:id='c'>three</l>",
    ],
)
def test_a_transposition_orders_the_reading_text_alone(project, body):
    result = project.body(body, header=order("c", "a", "b"))
    assert result.text() == "three one and two"
    assert result.text(Layer.DIPLOMATIC) == "one two and three"


def test_transposed_lines_keep_their_ink(project):
    zones = "".join(f'<zone xml:id="z{n}" ulx="0" uly="{n}" lrx="9" lry="9"/>' for n in (1, 2))
    body = "<lb facs='#z1'/><l xml:id='a'>one</l><lb facs='#z2'/><l xml:id='b'>two</l>"
    pages = f"<facsimile><surface>{zones}</surface></facsimile>"
    result = project.body(body, pages, order("b", "a"))
    assert {(zone, text.strip()) for _, zone, text in result.placed} == {
        ("z1", "one"),
        ("z2", "two"),
    }
    assert [zone.text for zone in result.zones.values()] == ["one", "two"]


@pytest.mark.parametrize("between", ["", "<pb/>"])
def test_a_transposed_word_is_one_hit(site, client, between):
    name = "<name xml:id='a' ref='#x'>Orla</name>"
    site.publish(f"<p><pb/>{name} {between}<hi xml:id='b'>sang</hi></p>{order('b', 'a')}")
    for query in ("orla", "sang", '"sang orla"'):
        assert client.get("/api/search", {"q": query}).json()["total"] == 1


@pytest.mark.parametrize("ids", [("a", "gone"), ("a", "inner"), ("a", "a")])
def test_a_transposition_that_cannot_be_followed_is_reported(project, ids):
    result = project.body("<p xml:id='a'>one <hi xml:id='inner'>two</hi></p>", header=order(*ids))
    assert (result.text(), result.warnings) == ("one two", {"unhonoured-markup": 1})
