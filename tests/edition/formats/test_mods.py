"""From a METS file, by way of TEI, to a document's metadata."""

import pytest

from edition.source.dates.labels import label
from tests.edition.formats.pagefiles import Book, assert_valid, lay_out, mets, page


def section(content, id="d"):
    return f'<dmdSec ID="{id}"><mods>{content}</mods></dmdSec>'


def titled(title, id):
    return section(f"<titleInfo><title>{title}</title></titleInfo>", id)


@pytest.fixture
def book(tmp_path):
    def read(head, logical=""):
        listing = mets(["a.xml"], head=f'{head}<structMap TYPE="LOGICAL">{logical}</structMap>')
        return Book(lay_out(tmp_path, {"mets.xml": listing, "a.xml": page("")}))

    return read


@pytest.mark.parametrize(
    ("logical", "title"),
    [
        ('<div DMDID="x b"><div TYPE="chapter" DMDID="a"/></div>', "Book"),
        ('<div DMDID="a"><mptr/><div DMDID="b"><div DMDID="a"/></div></div>', "Book"),
        ('<div TYPE="newspaper" DMDID="a"><div TYPE="issue" DMDID="b"/></div>', "Book"),
        ('<div><div TYPE="chapter" DMDID="a"/></div>', "Book"),
        ("", "Another"),
    ],
)
def test_the_record_is_that_of_the_whole(book, logical, title):
    assert (
        book(titled("Another", "a") + titled("Book", "b"), logical).document.metadata.title == title
    )


@pytest.mark.parametrize(
    ("record", "title"),
    [
        (
            '<titleInfo type="abbreviated"><title>W.</title></titleInfo><titleInfo><nonSort>The'
            "</nonSort><title>Weir</title><partNumber>Part 2</partNumber><partName>Eels</partName>"
            "</titleInfo>",
            "The Weir. Part 2. Eels",
        ),
        ("<titleInfo><nonSort>L'</nonSort><title>écluse</title></titleInfo>", "L'écluse"),
        (
            '<relatedItem type="host"><titleInfo><title>Tides</title></titleInfo></relatedItem>'
            "<part><detail><number>3</number></detail></part>",
            "Tides. 3",
        ),
    ],
)
def test_the_title_is_whole(book, record, title):
    assert book(section(record)).document.metadata.title == title


def origin(*dates, marks=""):
    issued = (f"<dateIssued {date}</dateIssued>" for date in dates)
    return f"<originInfo {marks}>{''.join(issued)}</originInfo>"


@pytest.mark.parametrize(
    ("record", "said"),
    [
        (origin(">2014", marks='eventType="digitization"'), None),
        (
            "<originInfo><edition>[Electronic ed.]</edition>"
            "<dateIssued>2014</dateIssued></originInfo>" + origin(">1995"),
            "1995",
        ),
        (origin(">2014") + f'<relatedItem type="original">{origin(">1999")}</relatedItem>', "1999"),
        (origin(">2014") + "<originInfo><dateCreated>1788</dateCreated></originInfo>", "1788"),
        (origin(">1709", 'encoding="iso8601">17100217'), "17 February 1710"),
        (origin(">MDCCX"), "1710"),
        (origin('point="start">1710', 'point="end">1712'), "1710–1712"),
        (
            origin('encoding="marc" point="start">1710', 'encoding="marc" point="end">9999'),
            "1710 or later",
        ),
        (origin('encoding="marc">17uu'), "1700–1799"),
        (origin('qualifier="approximate">1710'), "c. 1710"),
        (origin('encoding="edtf">1710?'), "1710?"),
        (origin('calendar="Hijri">1187'), "1187 AH (1773–1774)"),
        (origin('calendar="regnal">1187'), "1187 (regnal)"),
    ],
)
def test_the_date_is_that_of_the_original(book, record, said):
    date = book(section(record)).document.metadata.date
    assert (date and label(date)) == said


def test_names_keep_their_parts_and_roles(book, shared):
    def name(surname, role):
        return f"""<name><namePart type="given">Ann</namePart><namePart type="family">{surname}
        </namePart><role><roleTerm>Person</roleTerm><roleTerm>{role}</roleTerm></role></name>"""

    roles = {"Lee": "edt", "Orr": "aut", "Quill": "prt", "Reed": "trl"}
    more = "<language><languageTerm>ger</languageTerm></language>" + origin(">ca. 1710")
    found = book(section("".join(map(name, roles, roles.values())) + more))
    metadata = found.document.metadata
    names = (metadata.authors, metadata.editors, metadata.translators)
    assert [name.spoken for (name,) in names] == ["Ann Orr", "Ann Lee", "Ann Reed"]
    assert metadata.language == "de"
    assert_valid(shared, found.encoded.tei)
