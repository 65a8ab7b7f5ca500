"""The layers of a text, and where its words begin and end."""

import tomllib

import pytest

from edition.source.passages import Layer
from edition.source.roles import Role
from edition.text.cutting import DIVISION_LENGTH, MAX_LENGTH
from edition.text.layers import plain_text

# A body, its reading text, and its diplomatic text with / for the end of a line.
CASES = {
    "soft hyphen": ("<p>Ver&#xAD;<lb/>ſuch</p>", "Verſuch", "Ver\xad/ſuch"),
    "negation sign": ("<p>ri¬\n <lb/> vage</p>", "rivage", "ri¬/vage"),
    "double oblique": ("<p>Mor⸗<lb/>gen</p>", "Morgen", "Mor⸗/gen"),
    "break no": ("<p>a lan\n  <lb break='no'/>\n tern</p>", "a lantern", "a lan/tern"),
    "hyphen and break no": ("<p>lan-<lb break='no'/>tern</p>", "lantern", "lan-/tern"),
    "hyphen in its own element": ("<p>lan<pc>-</pc><lb/>tern</p>", "lantern", "lan-/tern"),
    "break yes": ("<p>Ein-<lb break='yes'/>und Ausgang</p>", "Ein- und Ausgang", None),
    "plain line end": ("<p>salt<lb/>marsh</p>", "salt marsh", "salt/marsh"),
    "known compound": ("<p>Sea-<lb/>bird or sea-bird</p>", "Sea-bird or sea-bird", None),
    "compound in pieces": (
        "<p>s<c>ea</c>-<lb/><c>b</c>ird sea-bird</p>",
        "sea-bird sea-bird",
        None,
    ),
    "numbers": ("<p>1914-<lb/>18</p>", "1914- 18", None),
    "dash": ("<p>gone -<lb/>quite</p>", "gone - quite", None),
    "hyphen at a verse's end": ("<l>half-</l><l>light</l>", "half- light", None),
    "hyphen at a cell's end": (
        "<table><row><cell>a-<lb/></cell><cell>b</cell></row></table>",
        "a- b",
        None,
    ),
    "hyphen at a page's end": ("<pb/><p>ri-</p><pb/><p>ver</p>", "river", "ri-/ver"),
    "word over furniture": (
        "<pb/><ab>ri¬</ab><fw>ver</fw><pb/><fw>2</fw><ab><lb/>ver bank</ab>",
        "river bank",
        "ri¬/ver bank",
    ),
    "note in a word": ("<p>mill<note>sic</note>stone</p>", "millstone", "millstone"),
    "markup in a word": ("<p><hi>mill</hi>stone<hi> grit</hi></p>", "millstone grit", None),
    "comment in a word": ("<p>mill<!-- x --><?pi y?>stone</p>", "millstone", None),
    "drop capital": ("<ab><hi rend='dropcap'><lb/>O</hi><lb/>Nce</ab>", "ONce", "O/Nce"),
    "drop capital after text": ("<p>End. <hi rend='initial'>O</hi><lb/>Nce</p>", "End. ONce", None),
    "initial that is a word": ("<p><hi rend='initial'>A</hi> man</p>", "A man", None),
    "unspaced script": ("<p>春の\n<lb/>\n<seg>海</seg></p><p>秋</p>", "春の海 秋", "春の/海/秋"),
    "expansion": ("<p>gr<ex>ati</ex>a</p>", "gratia", "gra"),
    "abbreviation mark": ("<p><expan>e<am>~</am><ex>st</ex></expan></p>", "est", "e~"),
    "indented choice": (
        "<p>be<choice>\n <sic>lei</sic>\n <corr>lie</corr>\n</choice>ve</p>",
        "believe",
        "beleive",
    ),
    "lone forms": ("<p><abbr>St</abbr> <orig>vp</orig> <corr>x</corr></p>", "St vp x", "St vp x"),
    "two unclear readings": (
        "<p><choice><unclear>cat</unclear><unclear>cot</unclear></choice></p>",
        "cat",
        "cat",
    ),
    "three levels": (
        "<p xmlns:me='http://www.menota.org/ns/1.0'><w> <me:facs>kg̅r</me:facs>"
        " <me:dipl>k<ex>onun</ex>gr</me:dipl> <me:norm>konungur</me:norm> </w></p>",
        "konungur",
        "kg̅r",
    ),
    "substitution": (
        "<p>a <subst><del>red</del><add>blue</add></subst> hat</p>",
        "a blue hat",
        "a red blue hat",
    ),
    "substituted letter": ("<p>h<subst><del>e</del><add>a</add></subst>t</p>", "hat", "heat"),
    "restored": ("<p><restore><del>stet</del></restore></p>", "stet", "stet"),
    "supplied and surplus": (
        "<p>t<supplied>he</supplied> <surplus>the </surplus>end</p>",
        "the end",
        "t the end",
    ),
    "deleted span": (
        "<p>so <delSpan spanTo='#e'/>very</p><p>very <anchor xml:id='e'/>far</p>",
        "so far",
        "so very/very far",
    ),
    "deleted span with no end": ("<p>so <delSpan spanTo='#lost'/>far</p>", "so far", None),
    "apparatus without lemma": ("<p><app><rdg>one</rdg><rdg>two</rdg></app>!</p>", "one!", None),
    "apparatus apart from the text": (
        "<p>one</p><listApp><app><lem>one</lem><rdg>two</rdg></app></listApp>",
        "one",
        None,
    ),
    "ruby": ("<p><ruby><rb>海</rb><rt>うみ</rt></ruby>へ</p>", "海へ", None),
    "parts of a name": (
        "<p><persName><forename>Ann</forename><surname>Lee</surname></persName>s</p>",
        "Ann Lees",
        None,
    ),
    "lines as containers": ("<p><lb>one</lb><lb>two</lb></p>", "one two", "one/two"),
    "dictionary entry": (
        "<entry><form><orth>ink</orth></form><gramGrp>n.</gramGrp></entry>",
        "ink n.",
        None,
    ),
    "gap": ("<p>con<gap/>tio</p>", "con…tio", None),
    "stage direction": ("<p>Go.<stage>aside</stage>Stay</p>", "Go. aside Stay", None),
    "date before a stop": ("<byline>In <docDate>1600</docDate>.</byline>", "In 1600.", None),
    "term in prose": ("<p><term>quire</term>s</p>", "quires", None),
    "tokens without spaces": ("<p><w>we</w><w>go</w><pc>.</pc></p>", "we go.", None),
    "joined tokens": ("<p><w join='right'>l'</w><w>eau</w></p>", "l'eau", None),
    "line end in a token": ("<p><w>ma\n<lb/>ter</w></p>", "mater", "ma/ter"),
    "line before a token": ("<p>alma<w><lb/>mater</w></p>", "alma mater", None),
    "no-break space": ("<p>a&#xA0;b</p>", "a b", "a\xa0b"),
    "unknown element": ("<p>a <novel xmlns='urn:x'>b</novel></p>", "a b", None),
}


@pytest.mark.parametrize("case", CASES)
def test_layers(project, case):
    body, reading, diplomatic = CASES[case]
    result = project.body(body)
    assert result.text() == reading
    if diplomatic:
        written = plain_text(result.documents[0].passages, Layer.DIPLOMATIC)
        assert written.strip().replace("\n", "/") == diplomatic


def test_cases_that_other_tools_got_wrong(project, shared):
    cases = tomllib.loads((shared / "cases.toml").read_text(encoding="utf-8"))
    expected = {name: case["reading"] for name, case in cases.items() if "reading" in case}
    assert {name: project.body(cases[name]["body"]).text() for name in expected} == expected


def test_search_has_both_forms_of_a_doubtful_hyphen(project):
    result = project.body("<p>to-<lb/><choice><sic>morow</sic><corr>morrow</corr></choice></p>")
    layers = (Layer.READING, Layer.UNBROKEN, Layer.HYPHENATED)
    assert [result.text(layer) for layer in layers] == ["tomorrow", "tomorow", "to-morrow"]


def test_search_sees_a_word_before_and_after_its_revision(project):
    result = project.body("<p>h<del>e</del><add>a</add>t <del>one</del><del>two</del></p>")
    assert (result.text(), result.text(Layer.UNBROKEN)) == ("hat", "het one two")


def test_an_empty_glyph_is_what_it_is_declared_to_be(project):
    header = """<charDecl><glyph xml:id="r"><mapping type="codepoint">U+A75B</mapping>
    <mapping type="normalized">r</mapping></glyph>
    <char xml:id="th"><mapping>þ</mapping></char></charDecl>"""
    result = project.body("<p>wo<g ref='#r'/><g ref='#th'/><g ref='#lost'/></p>", header=header)
    assert (result.text(), result.text(Layer.DIPLOMATIC)) == ("worþ□", "woꝛþ□")


def test_notes_that_stand_off_are_notes(project):
    record = "<listPerson><person><note>a life</note></person></listPerson>"
    stand_off = f"<standOff>{record}<note>a gloss</note></standOff>"
    result = project.body("<p>text</p>", stand_off)
    assert (result.text(), result.text(role=Role.NOTES)) == ("text", "a gloss")


def test_a_rendition_is_what_it_is_declared_to_be(project):
    header = "<tagsDecl><rendition xml:id='r1'>font-style: italic</rendition></tagsDecl>"
    (markup,) = project.body("<hi rendition='#r1'>a</hi>", header=header).documents[0].markup
    (hi,) = (event for event in markup.events if getattr(event, "name", "") == "hi")
    assert hi.attributes == {"rendition": "#r1 font-style: italic"}


def test_asides_have_roles_of_their_own(project):
    result = project.body(
        "<p>text<note>gloss</note><index><term>a</term><term>b</term></index><fw>title</fw>"
        "<app><lem/><rdg>variant</rdg></app><figure><head>caption</head></figure>"
        "<note type='foliation'>3r</note></p><ab type='QuireMarksZone'>A ij</ab>"
    )
    assert result.text() == "text"
    assert result.text(role=Role.NOTES) == "gloss a b variant caption"
    assert result.text(role=Role.PARATEXT) == "title 3r A ij"


def test_the_site_can_give_a_label_another_role(project):
    body = (
        "<note type='MarginTextZone' subtype='gloss'>a</note><note type='MarginTextZone'>b</note>"
    )
    result = project.body(body, roles={"MarginTextZone:gloss": Role.MAIN})
    assert (result.text(), result.text(role=Role.NOTES)) == ("a", "b")


EARLY = """<p><lb/>the printer and the bookseller of the city agreed
<lb break="no"/>that no other man but this prin
<lb/>ter should sell it, nor any
<lb break="no"/>stranger, nor any other book
<lb/>seller in the
<lb/>city.</p>"""


def test_a_break_put_one_line_early_is_told_from_the_vocabulary(project):
    result = project.body(EARLY)
    assert result.text().endswith(
        "agreed that no other man but this printer should sell it,"
        " nor any stranger, nor any other bookseller in the city."
    )
    assert result.warnings == {"early-break": 2}


def test_breaks_in_their_right_place_stay_there(project):
    body = EARLY.replace(' break="no"', "").replace("<lb/>ter", '<lb break="no"/>ter')
    result = project.body(body.replace("<lb/>seller", '<lb break="no"/>seller'))
    assert "this printer should" in result.text()
    assert not result.warnings


def test_divisions_are_passages_and_a_heading_stays_with_its_text(project):
    document = project.body(
        "<div><head>Act I</head><div><head>Scene <lb/>1<note>n</note></head><p>a</p></div>"
        "<div><head>Scene 2</head><p>b</p></div></div>"
    ).documents[0]
    assert [(h.title, h.depth, h.passage) for h in document.contents] == [
        ("Act I", 1, 0),
        ("Scene 1", 2, 0),
        ("Scene 2", 2, 1),
    ]
    assert [tag.name for tag in document.markup[1].inherited] == ["text", "body", "div"]


@pytest.mark.parametrize(
    ("body", "bound"),
    [
        ("<p>some words</p>" * 2000, DIVISION_LENGTH + 20),
        (f"<p>{'words ' * 20000}</p>", MAX_LENGTH + 1),
    ],
    ids=["many blocks", "one block"],
)
def test_passages_are_bounded(project, body, bound):
    result = project.body(body)
    assert max(len(passage.text) for passage in result.documents[0].passages) <= bound
    assert set(result.text().split()) <= {"some", "words"}


def test_mentions_may_nest_and_run_over_pages(project):
    document = project.body(
        "<pb/><p>the <orgName ref='#o'>See of <placeName key='y'>Yo¬<pb/>rk</placeName></orgName>"
        "</p><sp who='#a #b'><speaker>Both</speaker><l>Aye</l></sp><persName>unlinked</persName>"
    ).documents[0]
    assert [
        (m.element, m.text, [document.passages[e.passage].text[e.start : e.end] for e in m.extents])
        for m in document.mentions
    ] == [
        ("orgName", "See of York", ["See of Yo¬", "rk"]),
        ("placeName", "York", ["Yo¬", "rk"]),
        ("sp", "Both", ["Both"]),
    ]
    assert document.mentions[2].attributes == {"who": "#a #b"}
