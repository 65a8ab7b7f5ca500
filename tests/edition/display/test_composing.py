import pytest

from edition.source.documents import Extent
from edition.source.roles import Role
from tests.edition.display.composed import diplomatic, lines, read, reading, shown, words

RUNNING_TITLE = """<sourceDoc><surface><zone type="RunningTitleZone">
<zone xml:id="top" type="DefaultLine"/></zone><zone type="MainZone">
<zone xml:id="one" type="DefaultLine"/><zone type="DefaultLine"><line>forgotten</line></zone>
</zone></surface></sourceDoc>"""


def test_paratext_and_unedited_lines_are_only_in_the_diplomatic_text():
    body = '<p><lb facs="#top"/>TITLE <lb facs="#one"/>the text<fw>catch</fw></p>'
    text, notes = shown(read(body, pages=RUNNING_TITLE))
    assert (words(text), words(notes)) == ("the text", "")
    written = diplomatic(body, pages=RUNNING_TITLE)
    assert lines(written) == ["TITLE", "the text", "catch", "forgotten"]
    assert [aside.get("class") for aside in written.xpath("//div[@data-title]")] == [
        "aside paratext",
        "aside paratext",
        "aside unedited",
    ]


@pytest.mark.parametrize(
    "body",
    [
        '<pb/><p>an astro¬<fw>labe</fw><pb/><fw>2</fw><lb break="no"/>labe of brass</p>',
        "<pb/><div><ab>an astro¬</ab></div><pb/><div><ab>labe of brass</ab></div>",
        "<pb/><div><ab>an astro¬</ab></div><pb/><ab><hi rend='b'>la</hi>be of brass</ab>",
    ],
)
def test_a_word_split_over_a_page_is_whole_and_the_page_mark_follows_it(body):
    [paragraph] = reading(body).iter("p")
    assert words(paragraph) == "an astrolabe of brass"
    assert paragraph.findall("a")[1].tail == " of brass"


def test_a_note_is_outside_the_text_and_its_call_waits_for_the_end_of_the_word():
    text, notes = shown(read("<p>astro<note>Greek</note>labe, brass</p>"))
    assert text.find(".//p").text == "astrolabe"
    assert words(text) == "astrolabe, brass"
    assert text.find(".//button").get("popovertarget") == notes[0].get("id")
    assert words(notes) == "Greek"


def test_a_note_between_paragraphs_is_folded_away():
    text = reading("<p>One.</p><note>Aside.</note><p>Two.</p>")
    assert words(text.find(".//details/p")) == "Aside."


def test_the_site_can_make_a_note_main_text():
    body = '<p>Text <note type="commentary">and more</note></p>'
    text, notes = shown(read(body, roles={"commentary": Role.MAIN}))
    assert (words(text), words(notes)) == ("Text and more", "")


def test_each_layer_has_its_own_forms_and_names_the_other():
    body = """<p><choice><abbr>dñs</abbr><expan>dominus</expan></choice> <del>not</del>
    <add>here</add> <supplied>now</supplied> <unclear>so</unclear> <gap reason="torn"/></p>"""
    edited, written = reading(body), diplomatic(body)
    assert (words(edited), words(written)) == ("dominus here now so", "dñs not here so")
    assert edited.xpath("//@title") == [
        "Written: dñs",
        "Added",
        "Supplied by the editor",
        "Unclear",
        "Gap, torn",
    ]
    assert words(written.find(".//del")) == "not"


def test_structures_become_their_html():
    text = reading("""<div><head>Book</head><div><head>Chapter</head>
    <list rend="numbered"><item>one</item></list><quote>Said.</quote><table>
    <row role="label"><cell cols="2">Head</cell></row><row><cell/><cell>b</cell></row>
    </table><figure><head>A map</head></figure>
    <p>An <unheardOf>odd</unheardOf> word</p></div></div>""")
    paths = ("h2", "h3", "ol/li", "blockquote", "th[@colspan='2']", "tr/td[2]", "figure")
    found = [words(text.find(f".//{path}")) for path in paths]
    assert found == ["Book", "Chapter", "one", "Said.", "Head", "b", "A map"]
    assert lines(text)[-1] == "An odd word"


def test_a_gap_has_a_space_on_each_side():
    gap = reading("<p>lost <gap/> found</p>").find(".//span")
    assert (gap.getparent().text, gap.tail) == ("lost ", " found")


def test_a_cell_of_paratext_keeps_its_column():
    text = reading('<table><row><cell type="NumberingZone">7</cell><cell>b</cell></row></table>')
    assert [words(cell) for cell in text.iter("td")] == ["", "b"]


def test_ruby_stands_over_its_base_and_adds_no_text():
    text, notes = shown(read("<p><ruby><rb>源氏</rb><rt>げんじ</rt></ruby>の</p>"))
    assert (words(text), len(notes)) == ("源氏の", 0)
    assert text.xpath("//*[@class='tei-ruby']/*/@data-gloss") == ["げんじ"]


def test_a_name_within_a_name_has_its_own_link():
    text = reading(
        '<p><orgName ref="#a">Bank of <placeName ref="#b">Rome</placeName></orgName></p>'
    )
    links = [(a.get("href"), words(a)) for a in text.iter("a")]
    assert links == [("/entity/0", "Bank of"), ("/entity/1", "Rome")]


def test_attributes_never_become_live():
    text = reading("""<p xml:id="main" rend='x" onclick="y' xml:lang='"&gt;'
    style="position: fixed; top: 2em">
    <ref target="javascript:alert(1)">a</ref> <ref target="https://example.org/?a&amp;b">b</ref>
    <ref target="#main">c</ref> <ref target="#far">&lt;script&gt;</ref>
    <graphic url="file:///etc/passwd"/></p>""")
    assert text.xpath("//@href") == [
        "https://example.org/?a&b",
        "#tei-main",
        "/book/?anchor=far#tei-far",
    ]
    assert text.xpath("//@id") == ["tei-main"]
    assert dict(text.find(".//p").attrib) == {"class": "tei-p"}
    assert not text.xpath("//img | //script")


def test_language_and_direction_follow_the_text():
    text = reading('<p>Much English, and <foreign xml:lang="lat">ergo</foreign></p><p>سلام</p>')
    assert [p.get("dir") for p in text.iter("p")] == [None, "rtl"]
    assert text.find(".//span").get("lang") == "la"


def test_marking_one_form_of_a_choice_marks_the_other():
    document = read("<p>a <choice><abbr>dñs</abbr><expan>dominus</expan></choice> b</p>")
    start = document.passages[0].text.index("dñs")
    [mark] = shown(document, marks=[Extent(0, start, start + 3)])[0].iter("mark")
    assert (mark.text, mark.get("id")) == ("dominus", "mark")


def test_nesting_of_any_depth_keeps_its_text():
    body = "<div>" * 120 + "<hi>" * 120 + "deep" + "</hi>" * 120 + "</div>" * 120
    assert words(reading(body)) == "deep"


def quoted(body):
    text = reading(f"<p>{body}</p>")
    for sign in text.xpath("//span[starts-with(@class, 'quote ')]"):
        sign.text = "<" if "opens" in sign.get("class") else ">"
    return words(text)


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("He said <q>no</q>, <quote> twice </quote> over", "He said <no>, <twice> over"),
        ("<q>one<note>n</note> two<pb/> <soCalled>three</soCalled></q>", "<one two <three>>"),
        ("l'<q>amour</q>", "l'<amour>"),
        ("<q>„nein“</q> « <q>non</q> » “<q>no</q>”", "„nein“ « non » “no”"),
        ("<q rend='italic'>no</q> <q/> more", "no more"),
        ("Thus <q><l>one</l><l>two</l></q>", "Thus one two"),
    ],
)
def test_a_quotation_has_one_pair_of_marks(body, expected):
    assert quoted(body) == expected


def test_an_item_keeps_its_number():
    text = reading("<list><item n='a)'>One</item><item>Two</item></list>")
    assert [item.get("data-number") for item in text.iter("li")] == ["a)", None]


def test_quoted_speech_is_not_its_speakers_name():
    assert reading("<p><q who='#anne'>Never</q></p>").xpath("//a[@class='name']") == []
