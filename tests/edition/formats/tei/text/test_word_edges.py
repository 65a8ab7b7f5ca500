"""Hyphens that stay, fields that part words, words in parts, and copies."""

import pytest

from edition.source.passages import Layer
from edition.text.layers import plain_text


@pytest.mark.parametrize(
    ("language", "text", "reading"),
    [
        ("", "Ein⸗<lb/>und Ausfuhr", "Ein⸗ und Ausfuhr"),
        ("", "Ein=<lb break='no'/>oder Ausfuhr", "Ein= oder Ausfuhr"),
        ("de", "Ein-<lb/>u. Ausfuhr", "Ein- u. Ausfuhr"),
        ("de", "sie geh-<lb/>en fort", "sie gehen fort"),
        ("nl", "in-<lb/>en uitvoer", "in- en uitvoer"),
        ("sv", "in-<lb/>och utförsel", "in- och utförsel"),
        ("de", "aktu-<lb/>eller Stand", "aktueller Stand"),
        ("", "long-<lb/>or short-lived", "long- or short-lived"),
        ("en", "two-<lb/>or threefold", "two- or threefold"),
        ("en", "the act-<lb/>or spoke", "the actor spoke"),
        ("en", "a thous-<lb/>and men", "a thousand men"),
        ("fi", "kir-<lb/>ja on", "kirja on"),
        ("", "3-<lb/>und 4-stimmig", "3- und 4-stimmig"),
        ("", "a 3-<lb/>master", "a 3-master"),
        ("", "ein 3⸗<lb/>Master", "ein 3⸗Master"),
        ("", "the mid-<lb/>1790s", "the mid-1790s"),
    ],
)
def test_hyphens_that_belong_to_the_text_stay(project, language, text, reading):
    assert project.body(f"<p xml:lang='{language}'>{text}</p>").text() == reading


@pytest.mark.parametrize(
    ("body", "reading"),
    [
        ("<dimensions><height>12</height><width>9</width></dimensions>", "12 9"),
        ("at<address><street>Mole</street><postCode>7</postCode></address>", "at Mole 7"),
        (
            "<bibl><ptr target='bib:Orr'/><citedRange>4</citedRange><num>2</num></bibl>",
            "Orr 4 2",
        ),
        (
            "<bibl>Orr <date from='1801' to='1803'/>, <biblScope from='4' to='4'/></bibl>",
            "Orr 1801–1803, 4",
        ),
        (
            "<bibl xml:id='b'><author>Orr</author> <date>1801</date></bibl>; <ptr target='#b'/>",
            "Orr 1801; Orr 1801",
        ),
        ("on <date when='1801'/> Monday", "on Monday"),
        ("<seg rend='left'>Orr</seg><seg rend='right'>Leith</seg>", "Orr Leith"),
        ("<w rend='elision'>l</w> <w>ile</w> <w rend='elision'>d’</w><w>or</w>", "l'ile d’or"),
        ("<w>ba<space quantity='1' unit='chars'/>teau</w>", "bateau"),
        ("<w part='I'>sea</w> <w part='M'>far</w><lb/><w part='F'>ing</w> men", "seafaring men"),
        ("<w next='#b'>sea</w><note>n</note><lb/><w xml:id='b'>man</w>", "seaman"),
        ("<w xml:id='a'>sea</w><lb/><w prev='#a'>man</w>", "seaman"),
        ("<w part='I'>sea</w> <gap/> <w part='F'>ing</w>", "sea ing"),
    ],
)
def test_markup_says_where_words_end(project, body, reading):
    assert project.body(f"<p>{body}</p>").text() == reading


def test_a_word_whose_parts_stand_apart_is_found_whole(site, client):
    site.publish("<p><w next='#b'>cere</w> comminuit <w xml:id='b'>brum</w></p>")
    assert client.get("/documents/test.txt").content == b"cere comminuit brum\n"
    for word in ("cerebrum", "comminuit"):
        assert client.get("/api/search", {"q": word}).json()["total"] == 1


@pytest.mark.parametrize(
    ("first", "second"), [("part='I'", "part='F'"), ("next='#b'", "xml:id='b' ref='#x'")]
)
def test_a_name_in_parts_is_one_mention(project, first, second):
    body = f"<l><name ref='#x' {first}>Orla</name></l><l><name {second}>Brandt</name></l>"
    (mention,) = project.body(body).documents[0].mentions
    assert (mention.text, len(mention.extents)) == ("Orla Brandt", 2)


@pytest.mark.parametrize(
    ("printed", "typed"),
    [("qurʾān", "qur'an"), ("qur’ān", "qurʾān"), ("qurʾān", "quran"), ("saʿd ibn", '"sa‘d ibn"')],
)
def test_an_apostrophe_and_a_half_ring_find_each_other(site, client, printed, typed):
    site.publish(f"<p>of {printed}</p>")
    (hit,) = client.get("/api/search", {"q": typed}).json()["hits"]
    assert hit["match"] == printed


def test_an_apostrophe_finds_no_other_word(site, client):
    site.publish("<p>well, the qurʾān</p>")
    for typed in ("we'll", "an"):
        assert client.get("/api/search", {"q": typed}).json()["total"] == 0


def test_a_copy_has_the_content_but_not_the_pages_of_its_original(project):
    body = (
        "<l copyOf='#b'/><l copyOf='#a' xml:id='b'> </l><pb/><l xml:id='a'>ho <pb/><hi>hey</hi></l>"
    )
    result = project.body(body)
    assert (result.text(), len(result.pages), result.warnings) == ("ho hey ho hey ho hey", 2, {})


@pytest.mark.parametrize(
    "body",
    [
        "<p>a <seg copyOf='#gone'/></p>",
        "<p xml:id='x'>a <seg copyOf='#x'/></p>",
        "<p>a <seg xml:id='x' copyOf='#y'/><seg xml:id='y' copyOf='#x'/></p>",
    ],
)
def test_a_copy_that_cannot_be_made_is_reported(project, body):
    result = project.body(body)
    assert (result.text(), set(result.warnings)) == ("a", {"bad-copy"})


def test_copies_cannot_multiply_a_file_without_bound(project):
    levels = (f"<p xml:id='n{n + 1}'>" + f"<seg copyOf='#n{n}'/>" * 10 + "</p>" for n in range(12))
    result = project.body(f"<p xml:id='n0'>{'ha ' * 300}</p>{''.join(levels)}")
    assert sum(len(passage.text) for passage in result.documents[0].passages) < 1_100_000
    assert result.warnings["bad-copy"]


def test_preserved_space_is_kept(project):
    body = "<p xml:space='preserve'>salt   3\n  rope  12</p><p>as\n  usual</p>"
    text = plain_text(project.body(body).documents[0].passages, Layer.READING)
    assert text.replace("\xa0", " ") == "salt   3\n  rope  12\nas usual\n"


def test_an_inscription_that_only_guards_its_indentation_runs_on(project):
    body = "<div xml:space='preserve'><ab>\n  <lb/>ha\n\n  <lb break='no'/>ve\n</ab></div>"
    assert plain_text(project.body(body).documents[0].passages, Layer.READING) == "have\n"
