"""Whatever the markup, a proposal is found at its words, and leaves no trace in the tree."""

from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from edition.formats.tei.proposals import Proposal, add_proposals
from edition.formats.tei.read import read_tei
from edition.formats.tei.results import Options
from edition.formats.tei.tree import Tree
from edition.formats.xml import parse_bytes
from edition.source.roles import Role
from edition.source.sources import Source
from edition.text.words import WORD
from entities.decisions.reading.withholding import Withholding
from entities.decisions.reading.wording import Wording
from tests.sites import tei
from tests.tagging import PAGES, bodies
from tests.texts import corpus

PATH = Path("test.xml")


def tree_of(xml):
    return Tree(PATH, etree.fromstring(xml), [PATH])


def read(tree):
    return read_tei(tree, Source("tei", PATH, "test", Path()), Options()).documents[0]


@settings(max_examples=60)
@given(bodies(["Ada", "Marsh", "of", "Ely"]), st.data())
def test_a_proposal_is_found_where_it_was_put(body, data):
    plain = tree_of(
        tei(
            f"{body}<p>end</p>".replace("<w><c>'</c>", "<w>").replace(",</w>", "</w> "), pages=PAGES
        )
    )
    before, encoded = etree.tostring(plain.root), read(plain)
    wording = Wording(encoded.document.passages)
    main = wording.of_passage(Role.MAIN, len(encoded.document.passages) - 1)[1]
    words = [match.span() for match in WORD.finditer(wording.text, 0, main)]
    first = data.draw(st.integers(0, len(words) - 1))
    place = words[first][0], words[first : first + 3][-1][1]
    (parts,) = add_proposals(encoded, [Proposal("persName", wording.extents(*place), "high")])
    assert parts

    tree = tree_of(etree.tostring(plain.root))
    withholding = Withholding(tree)
    withholding.drop_statement()
    assert etree.tostring(tree.root) == before
    assert list(withholding.places(read(tree), wording).values()) == [place]


def test_a_sign_at_its_end_is_part_of_it():
    signs = '<encodingDesc><charDecl><char xml:id="us"><mapping>us</mapping></char></charDecl>'
    body = '<p>ad <persName resp="#bifolium">Marc<g ref="#us"/></persName> venit</p>'
    tree = tree_of(tei(body, header=f"{signs}</encodingDesc>"))
    withholding, encoded = Withholding(tree), read(tree)
    wording = Wording(encoded.document.passages)
    ((start, end),) = withholding.places(encoded, wording).values()
    assert wording.text[start:end] == "Marcus"


def test_parts_with_the_same_ids_in_two_texts_are_two_proposals():
    def text(ref):
        part = f'<l><persName resp="#bifolium" ref="{ref}" xml:id="p{{}}" {{}}>x</persName></l>'
        return tei(part.format(1, 'next="#p2"') + part.format(2, 'prev="#p1"'))

    both = parse_bytes(corpus("Both", text("#ada"), text("#tom")).encode(), PATH)
    proposals = Withholding(Tree(PATH, both, [PATH])).all
    assert [each.attributes["ref"] for each in proposals] == ["#ada", "#tom"]
