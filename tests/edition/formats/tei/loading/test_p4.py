"""TEI P4, Greek in Beta Code, and Menota's own elements."""

from unicodedata import normalize

import pytest
from lxml import etree

from edition.formats.discovery import discover
from edition.formats.read import read_source
from edition.formats.tei.results import Options
from edition.formats.xml import XML_LANG
from edition.source.passages import Layer
from edition.source.roles import Role
from edition.text.layers import plain_text

HEADER = """<teiHeader><encodingDesc><refsDecl><state unit="book"/></refsDecl></encodingDesc>
<profileDesc><langUsage><language id="sp">Spanish</language><language id="greek">Greek</language>
</langUsage></profileDesc></teiHeader>"""
ENTITIES = '<!ENTITY map SYSTEM "map.png" NDATA png><!ENTITY other SYSTEM "b.xml" NDATA xml>'
MENOTA = "xmlns:me='http://www.menota.org/ns/1.0'"


def p4(body):
    return f'<TEI.2>{HEADER}<text lang="sp"><body>{body}</body></text></TEI.2>'


def download(result):
    return result.reading.documents[0].tei.decode()


@pytest.mark.parametrize(
    ("markup", "edited", "written"),
    [
        ('<sic corr="the">t<hi>eh</hi></sic>', "the", "teh"),
        ('<corr sic="teh">the</corr>', "the", "teh"),
        ('<abbr expan="Doctor">Dr</abbr>', "Doctor", "Dr"),
        ('<expan abbr="Dr">Doctor</expan>', "Doctor", "Dr"),
        ('lo<orig reg="v">u</orig>e', "love", "loue"),
        ('<reg orig="loue">love</reg>', "love", "loue"),
        ('<abbr expan="">Dr</abbr><sic corr=""> Dr</sic>', "Dr", "Dr Dr"),
        ('<delSpan to="end"/>not <anchor id="end"/>so', "so", "not so"),
    ],
)
def test_an_attribute_gives_the_other_form(project, markup, edited, written):
    result = project.file(p4(f"<p>a {markup} b</p>"))
    assert (result.text(), result.text(Layer.DIPLOMATIC)) == (f"a {edited} b", f"a {written} b")
    assert not result.warnings


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('<div0 id="a"><div1>b</div1></div0>', '<div xml:id="a"><div>b</div></div>'),
        ('<date value="1850-03">March</date>', '<date when="1850-03">'),
        ('<dateRange from="1850" to="1851"/>', '<date from="1850" to="1851"/>'),
        ('<ref target="n1 n2">a</ref>', '<ref target="#n1 #n2">'),
        ('<xref url="https://example.org/">a</xref>', '<ref target="https://example.org/">'),
        ('<xptr doc="other" from="id (p3)"/>', 'target="b.xml#p3"/>'),
        ('<figure entity="map"/>', '<figure><graphic url="map.png"/></figure>'),
        ('<witList><witness sigil="A"/></witList><rdg wit="A B"/>', '<rdg wit="#A #B"/>'),
        ('<sp who="Chorus"><p>a</p></sp>', '<sp who="Chorus">'),
        ("<q><text><body>a</body></text></q>", "<floatingText>"),
        ('<sic corr="b" resp="ed">a</sic>', '<sic>a</sic><corr resp="ed">b</corr>'),
        ('<foreign lang="French">a</foreign>', '<foreign xml:lang="fr">'),
        ('<pb id="v.1.p.222"/>', '<pb xml:id="v.1.p.222" n="222"/>'),
        ("", '<refState unit="book"/>'),
        ("", '<language ident="grc">'),
    ],
)
def test_markup_is_brought_to_p5(project, old, new):
    project.picture("map.png")
    result = project.file(f"<!DOCTYPE TEI.2 [{ENTITIES}]>" + p4(f"<p>text</p>{old}"))
    assert new in download(result)
    assert (result.documents[0].metadata.language, result.warnings) == ("es", {})


def test_a_corpus_has_its_members_and_a_group_keeps_its_ids(project):
    members = (p4("<p>a</p>").replace("<TEI.2>", f'<TEI.2 id="{name}">') for name in "ab")
    corpus = project.file(f"<teiCorpus.2>{''.join(members)}</teiCorpus.2>")
    assert [document.name for document in corpus.documents] == ["a", "b"]
    texts = "<text id='a'><body>a</body></text><text id='b'><body>b</body></text>"
    group = project.file(f"<TEI.2><text><group>{texts}</group></text></TEI.2>")
    assert [document.name for document in group.documents] == ["book-1", "book-2"]


def test_counted_lines_without_pages_are_verse(project):
    lines = "".join(f"<lb n='{n}'/>line <hi>of</hi> verse\n" for n in range(3, 8))
    verse = project.file(p4(f"<p>{lines}</p>"))
    assert verse.lines(Layer.READING) == ["line of verse"] * 5
    assert '<l n="7">' in download(verse)
    for prose in (f"<pb/>{lines}", lines.replace("verse", "ver-", 1), lines.replace("7", "10")):
        assert "<l " not in download(project.file(p4(f"<p>{prose}</p>")))


@pytest.mark.parametrize(
    ("typed", "greek"),
    [
        ("lo/gos, lo/gos: ti/s;", "λόγος, λόγος· τίς;"),
        ("*)aqh=nai *(/hra *swkra/ths", "Ἀθῆναι Ἥρα Σωκράτης"),
        ("*)AQH=NAI KAI\\ LO/GOS", "Ἀθῆναι καὶ λόγος"),
        ("tw=| r(h/tori d' a)i+/ssw ka)gw/ te", "τῷ ῥήτορι δ’ ἀΐσσω κἀγώ τε"),
        ("(lo/gos kai\\ lo/goi) ou) dra/sas' h)/dh", "(λόγος καὶ λόγοι) οὐ δράσασ’ ἤδη"),
        ("ko/s<unclear>m</unclear>os<note>the world</note> e)sti/", "κόσμος ἐστί"),
        ("<sic corr='lo/gous'>lo/gos</sic> <w>ti/s</w><w>ei)=</w>", "λόγους τίς εἶ"),
        ("pro/s-\n<lb/>wpon kai\\ ta\\ Bekker", "πρόσωπον καὶ τὰ Bekker"),
        ("(kai\\ su/) (ti/ te) (h)\\ ou))", "(καὶ σύ) (τί τε) (ἢ οὐ)"),
        ("psyche", "psyche"),
        ("lógos and/or he/she", "lógos and/or he/she"),
        ("λόγος", "λόγος"),
    ],
)
def test_beta_code_becomes_greek(project, typed, greek):
    result = project.file(p4(f'<p>a/b <foreign lang="greek">{typed}</foreign></p>'))
    assert result.text() == "a/b " + normalize("NFC", greek)
    assert result.warnings == ({} if typed == greek else {"beta-code": 1})


def test_other_languages_in_a_greek_text_stay(project):
    result = project.body(
        "<div xml:lang='greek'><head>Book One</head><l>mh=nin a)/eide<note>or else (see a)</note>"
        "<note>qea/ kai\\ qeo/s om. A</note></l><l>te</l><p xml:lang='la'>arma/que</p></div>"
    )
    assert result.text() == "Book One μῆνιν ἄειδε τε arma/que"
    assert result.text(role=Role.NOTES) == "or else (see a) θεά καὶ θεός om. A"
    assert etree.fromstring(download(result).encode()).find(".//{*}div").get(XML_LANG) == "grc"


def test_menotas_own_elements_are_known(project):
    result = project.body(
        f"<p {MENOTA}><w><me:pal>hAnn</me:pal><me:facs>hanN</me:facs><me:norm>hann</me:norm></w>"
        " <me:expunged>ok</me:expunged> <me:textSpan category='del' spanTo='#e'/>var"
        " <anchor xml:id='e'/><me:textSpan category='seg'/><me:all>k</me:all>om</p>"
    )
    assert (result.text(), result.text(Layer.DIPLOMATIC)) == ("hann kom", "hanN ok var kom")
    assert not result.warnings
    doubted = project.body(f"<p {MENOTA}><me:textSpan me:category='supplied'/>hann</p>")
    assert doubted.warnings == {"unhonoured-markup": 1}


def test_a_break_at_the_end_of_one_level_joins_no_words(project):
    word = "<w><me:facs>a<lb/></me:facs><me:norm>a<lb/></me:norm></w>"
    result = project.body(f"<p {MENOTA}>{word} <w>b</w></p>")
    assert result.text(Layer.UNBROKEN) == "a b"


@pytest.mark.parametrize("mark", ["<!-- c --><pc>,</pc>", "<supplied><pc>,</pc></supplied>"])
def test_a_mark_clings_to_its_word_past_other_markup(project, mark):
    assert project.body(f"<p><w>a</w>\n{mark}\n<w>b</w></p>").text() == "a, b"


@pytest.mark.parametrize("before", ["<w>a<lb/></w>\n", "<w>a</w>\n<lb/>\n", "<w>a</w><lb/>"])
def test_a_mark_clings_to_its_word_over_a_line_end(project, before):
    result = project.body(f"<p>{before}<pc>,</pc>\n<w>b</w></p>")
    assert (result.text(), result.lines(Layer.DIPLOMATIC)) == ("a, b", ["a", ", b"])


def test_real_files_of_menota_and_perseus(shared, tmp_path):
    found = discover([shared / "editions" / n for n in ("lemma-menota", "p4-perseus")], tmp_path)
    readings = [read_source(source, Options()) for source in found.sources]
    text = "".join(plain_text(r.documents[0].document.passages, Layer.READING) for r in readings)
    assert (len(readings), found.refusals) == (5, [])
    for words in ("\nHljóðs bið ek", "Graeci μαντικήν appellant", "\n†formosum† tenerae"):
        assert words in text
