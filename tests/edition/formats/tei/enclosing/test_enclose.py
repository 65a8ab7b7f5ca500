"""Tags go around the words that offsets give, and change nothing else."""

import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from edition.formats.tei import elements
from edition.formats.tei.enclosing import nesting
from edition.formats.tei.enclosing.enclose import Enclosure, enclose
from edition.formats.tei.proposals import Proposal, add_proposals
from edition.formats.tei.read import read_tei
from edition.formats.tei.results import Options
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, parse_bytes
from edition.source.documents import Extent
from edition.source.passages import Layer
from edition.source.roles import Role
from edition.source.sources import Source
from edition.text.layers import Projection
from tests.edition.formats.pagefiles import assert_valid
from tests.sites import tei
from tests.tagging import PAGES, bodies, published, without_proposals


def read(xml):
    path = Path("book.xml")
    tree = Tree(path, parse_bytes(xml.encode(), path), [path])
    return read_tei(tree, Source("tei", path, "book", Path("nowhere")), Options()).documents[0]


def found(encoded, pattern, role=Role.MAIN):
    """The extents of each match in the reading text."""
    parts = [Projection(passage, Layer.READING, role) for passage in encoded.document.passages]
    places = [(n, offset) for n, part in enumerate(parts) for offset in range(len(part.text))]
    for match in re.finditer(pattern, "".join(part.text for part in parts)):
        own = places[match.start() : match.end()]
        yield [Extent(n, *parts[n].to_passage(offset, offset + 1)[0]) for n, offset in own]


def written(encoded):
    return etree.tostring(encoded.element, encoding="unicode")


def tagged(xml, *patterns, role=Role.MAIN):
    encoded = read(xml)
    wanted = [Enclosure("persName", {}, e) for p in patterns for e in found(encoded, p, role)]
    enclose(encoded, wanted)
    assert published(read(written(encoded))) == published(read(xml))
    return written(encoded).replace("persName", "N").replace("bifolium-", "")


FIRST, LAST = '<N xml:id="1" next="#2">', '<N xml:id="2" prev="#1">'
CHOICE = "<choice><abbr>A.</abbr><expan>Ada</expan></choice>"
CASES = [
    ("to  Ada\n  Quill, then", "to  <N>Ada\n  Quill</N>, then"),
    ("Ada Qu-<lb/>ill.", "<N>Ada Qu-<lb/>ill</N>."),
    ("<lb/>Ada <fw>12</fw><pb/>Quill<lb/>", "<lb/><N>Ada <fw>12</fw><pb/>Quill</N><lb/>"),
    (f"{CHOICE} Quill", f"<N>{CHOICE} Quill</N>"),
    ("<del>O</del><add>A</add>da Quill", "<N><del>O</del><add>A</add>da Quill</N>"),
    ("<lb/><note>b</note> Ada Quill", "<lb/><note>b</note> <N>Ada Quill</N>"),
    ("<hi>Ada Quill</hi>", "<hi><N>Ada Quill</N></hi>"),
    ("Ada <del>B</del><!--?--> <hi>Quill</hi>", "<N>Ada <del>B</del><!--?--> <hi>Quill</hi></N>"),
    ("<w>d’Ada</w> <w><c>Q</c>uill,</w>", "<N><w>d’Ada</w> <w><c>Q</c>uill,</w></N>"),
    ("<w>a</w><w>Ada</w><w>Quill</w><w>b</w>", "<w>a</w><N><w>Ada</w><w>Quill</w></N><w>b</w>"),
    (
        '<w join="right">l’</w>\n<w>Ada</w>\n<w>Quill</w>\n<w join="left">s</w>',
        '<w join="right">l’</w>\n<N><w>Ada</w>\n<w>Quill</w></N>\n<w join="left">s</w>',
    ),
    (
        "<choice><sic>Aba Quill</sic><corr>Ada Quill</corr></choice>",
        "<N><choice><sic>Aba Quill</sic><corr>Ada Quill</corr></choice></N>",
    ),
    (
        "<choice><sic>x</sic><corr>to Ada Quill</corr></choice>",
        "<choice><sic>x</sic><corr>to <N>Ada Quill</N></corr></choice>",
    ),
    ("<hi>to Ada</hi> Quill", f"<hi>to {FIRST}Ada</N></hi> {LAST}Quill</N>"),
    ("Ada<note>b</note> Quill", f"{FIRST}Ada</N><note>b</note> {LAST}Quill</N>"),
    ("<l>Ada</l><l>Quill</l>", f"<l>{FIRST}Ada</N></l><l>{LAST}Quill</N></l>"),
    ("<formula>Ada Quill</formula>", "<formula>Ada Quill</formula>"),
    ("Ada <geo>Quill</geo>", "Ada <geo>Quill</geo>"),
]


@pytest.mark.parametrize(("before", "after"), CASES)
def test_what_the_element_goes_around(before, after):
    assert f"<p>{after}</p>" in tagged(tei(f"<p>{before}</p>"), r"Ada\s+Quill")


def test_a_name_in_a_note_and_one_name_in_another():
    xml = tei("<p>a<note>Ely Abbey Press</note></p>")
    result = tagged(xml, "Ely", "Ely Abbey Press", "Press", role=Role.NOTES)
    assert "<note><N><N>Ely</N> Abbey <N>Press</N></N></note>" in result


def test_a_declared_sign_and_a_transposition():
    header = "<encodingDesc><charDecl><char xml:id='q'><mapping>Q</mapping></char></charDecl>"
    header += "</encodingDesc><profileDesc><listTranspose><transpose><ptr target='#a'/>"
    header += "<ptr target='#b'/></transpose></listTranspose></profileDesc>"
    body = '<p><seg xml:id="b"><g ref="#q"/>uill came</seg> <seg xml:id="a">so Ada</seg></p>'
    result = tagged(tei(body, header=header), r"Ada\s+Quill")
    assert f'{LAST}<g ref="#q"/>uill</N> came' in result
    assert f"so {FIRST}Ada</N>" in result


def test_a_proposal_in_the_lines_of_a_source_doc(shared):
    lines = "<surface><zone><line>to Ada</line><line>Quill</line></zone></surface>"
    xml = tei("<p/>", pages=f"<sourceDoc>{lines}</sourceDoc>")
    encoded = read(xml)
    (extents,) = found(encoded, r"Ada\s+Quill")
    (parts,) = add_proposals(encoded, [Proposal("persName", extents, "low", ["#a", "#b"])])
    assert [(p.get("ref"), p.get("resp"), p.get("cert")) for p in parts] == 2 * [
        ("#a #b", "#bifolium", "low")
    ]
    assert [mention.text for mention in read(written(encoded)).document.mentions] == ["Ada Quill"]
    assert encoded.element.xpath("//*[@xml:id='bifolium']")[0].tag == TEI + "respStmt"
    assert_valid(shared, written(encoded))


@settings(max_examples=100)
@given(bodies("a bc Def".split()), st.integers(0, 3), st.sampled_from(elements.NAMES))
def test_any_words_in_any_markup(shared, body, further, name):
    xml = tei(body, pages=PAGES)
    encoded = read(xml)
    words = [
        extents
        for role in (Role.MAIN, Role.NOTES)
        for extents in found(encoded, rf"\w+(?:\s+\w+){{0,{further}}}", role)
    ]
    made = add_proposals(encoded, [Proposal(name, extents, "low") for extents in words])
    assert all(made)
    assert published(read(written(encoded))) == published(read(xml))
    assert without_proposals(written(encoded)) == without_proposals(xml)
    assert_valid(shared, xml)
    assert_valid(shared, written(encoded))


def test_the_tables_agree_with_the_schema(shared):
    schema = etree.parse(shared / "schemas/tei_all.rng")
    patterns = {each.get("name"): each for each in schema.iter("{*}define")}

    def content(pattern, seen):
        for child in pattern.iterchildren("*"):
            kind, name = etree.QName(child).localname, child.get("name")
            if kind in ("element", "text"):
                yield name or kind.upper()
            elif kind == "ref" and name not in seen:
                seen.add(name)
                yield from content(patterns[name], seen)
            elif kind != "attribute":
                yield from content(child, seen)

    allowed = {e.get("name"): set(content(e, set())) for e in schema.iter("{*}element")}
    for name in elements.NAMES:
        assert nesting.BETWEEN - {""} <= allowed[name]
    assert all("seg" in allowed[name] for name in nesting.BY_SEG)
    others = elements.TEI_ELEMENTS.keys() - elements.SILENT - nesting.CLOSED - nesting.BY_SEG
    worded = [name for name in others if allowed[name] & {"TEXT", *nesting.WORDING}]
    assert not [name for name in worded if not allowed[name] >= set(elements.NAMES)]


def test_a_name_parts_two_tokens_unless_they_are_of_one_zone(project):
    tokens = "<p><w {}>d'</w><placeName><w {}>Anjou</w></placeName></p>"
    zones = ["corresp='#one'", "corresp='#two'"]
    assert project.body(tokens.format(*zones)).text() == "d' Anjou"
    assert project.body(tokens.format(zones[0], zones[0])).text() == "d'Anjou"
