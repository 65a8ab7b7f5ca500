import pytest

from edition.source.dates.date import Date, Point
from edition.source.documents import Credit, Metadata, Name

FULL = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt>
<title level="s">A series</title>
<title>Of <choice><abbr>St</abbr><expan>Saint</expan></choice><lb/>Nobody<note>sic</note></title>
<title type="sub">a life</title>
<author><idno>Q0</idno><persName><forename>First</forename><surname>Last</surname></persName></author>
<editor>An editor</editor><funder>A fund</funder>
<respStmt><resp>Encoding</resp><name>One</name></respStmt>
<respStmt><resp>Encoding</resp><name>Other</name></respStmt></titleStmt>
<publicationStmt><publisher>A press</publisher><date when="2020-02-30">2020</date>
<availability><licence target="{licence}">Free</licence></availability></publicationStmt>
<sourceDesc><bibl>Print <idno>208</idno>, <date>ca. 1601</date>.</bibl></sourceDesc></fileDesc>
<profileDesc><abstract><p>In short.</p></abstract><langUsage><language ident="fre"/></langUsage>
</profileDesc></teiHeader><text><body><p>texte</p></body></text></TEI>"""


def test_a_full_header(project):
    assert project.file(FULL.format(licence="https://example.org/l")).documents[
        0
    ].metadata == Metadata(
        title="Of Saint Nobody",
        subtitle="a life",
        authors=[Name("First Last", "Last", "First")],
        editors=[Name("An editor")],
        credits=[Credit("Encoding", ["One", "Other"]), Credit("Funder", ["A fund"])],
        date=Date(None, Point(1601), Point(1601), wording="ca. 1601", is_approximate=True),
        title_language="fr",
        language="fr",
        summary="In short.",
        source="Print 208, ca. 1601.",
        publisher="A press",
        published="2020",
        licence="Free",
        licence_url="https://example.org/l",
    )


def test_a_script_is_no_licence(project):
    assert not project.file(FULL.format(licence="javascript:x")).documents[0].metadata.licence_url


def test_a_letter_is_by_its_sender_and_of_its_day(project):
    header = """<profileDesc><correspDesc><correspAction type="sent"><persName>Sender</persName>
    <date when-iso="1849-10-31"/></correspAction></correspDesc></profileDesc>"""
    metadata = project.body("<p>Sir,</p>", header=header).documents[0].metadata
    assert (metadata.authors, str(metadata.date)) == ([Name("Sender")], "1849-10-31")


@pytest.mark.parametrize(
    ("text", "direction"), [("كتاب 12", "rtl"), ("שלום", "rtl"), ("Kitāb", "ltr")]
)
def test_direction_is_told_from_the_letters(project, text, direction):
    assert project.body(f"<p>{text}</p>").documents[0].metadata.direction == direction


@pytest.mark.parametrize(("text", "language"), [("春はあけぼの", "ja"), ("春眠", ""), ("Ver", "")])
def test_a_language_is_told_only_from_a_script_that_no_other_has(project, text, language):
    assert project.body(f"<p>{text}</p>").documents[0].metadata.language == language
