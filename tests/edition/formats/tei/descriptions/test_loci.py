"""Which page each `locus` leads to."""

import pytest

from edition.formats.tei.descriptions.loci import LINKED_PAGE
from edition.formats.xml import parse_bytes
from tests.manuscripts import described, manuscript

FOLIATED = "1r 1v 2r 2v 10r 12r 12v 45r iir"
PAGINATED = "1 2 3 12"


def linked(project, content, labels=FOLIATED, pages="", sources=""):
    """The words of each link, with the label of its page."""
    breaks = "".join(f'<pb n="{n}" xml:id="p{n}"/>text ' for n in labels.split())
    file = described(manuscript(content) + sources, f"<p>{breaks}words</p>", pages=pages)
    document = project.file(file).documents[0]
    links = (e for e in parse_bytes(document.header, project.folder).iter() if e.get(LINKED_PAGE))
    return [
        ("".join(link.itertext()), document.pages[int(link.get(LINKED_PAGE)) - 1].label)
        for link in links
    ]


@pytest.mark.parametrize(
    ("locus", "links"),
    [
        ("<locus>ff. 1v–2r</locus>", [("1v", "1v"), ("2r", "2r")]),
        ("<locus from='001r' to='2v'/>", [("001r", "1r"), ("2v", "2v")]),
        ("<locus>Fol. 12</locus>", [("12", "12r")]),
        ("<locus from='12v'>f. 12</locus>", [("12", "12v")]),
        ("<locus>12 verso</locus>", [("12 verso", "12v")]),
        ("<locus>12rb</locus>", [("12rb", "12r")]),
        ("<locus>12r:5-10</locus>", [("12r:5", "12r")]),
        ("<locus>2r lower margin, 9r, 1v</locus>", [("2r", "2r"), ("1v", "1v")]),
        ("<locus>12<hi rend='sup'>v</hi></locus>", [("12v", "12v")]),
        ("<locus from='iir'>second flyleaf</locus>", [("second flyleaf", "iir")]),
        ("<locus from='2r'>the preface</locus>", [("the preface", "2r")]),
        ("<locus target='#p2v'>there</locus>", [("there", "2v")]),
        ("<locus target='#p2v'/>", [("2v", "2v")]),
        ("<locus>12r (olim 10r)</locus>", [("12r", "12r")]),
        ("<locus>12r (10r)</locus>", [("12r", "12r")]),
        ("<locus>ff. 123r–45r</locus>", []),
        ("<locus from='1' to='2'>Lines 1-2</locus>", []),
        ("<locus from='1' to='2' scheme='lines'/>", []),
        ("<locus>flyleaves 1r, 2r</locus>", []),
        ("<locus>p. 12</locus>", []),
        ("<locus>12*r, 12r bis, 12a</locus>", []),
        ("<locus from='1r'>f. 2r</locus>", []),
        ("<bibl>Another herbal, <locus>1r</locus></bibl>", []),
        ("<locus xmlns:b='urn:bifolium' b:linked-page='99'>there</locus>", []),
    ],
)
def test_in_a_foliated_book(project, locus, links):
    assert linked(project, f"<p>{locus}</p>") == links


@pytest.mark.parametrize(
    ("locus", "links"),
    [
        ("<locus>pp. 2-12</locus>", [("2", "2"), ("12", "12")]),
        ("<locus from='3'/>", [("3", "3")]),
        ("<locus>f. 3</locus>", []),
        ("<locus>3r</locus>", []),
        ("<locus from='3'/> and <locus>4v</locus>", []),
    ],
)
def test_in_a_paginated_book(project, locus, links):
    assert linked(project, f"<p>{locus}</p>", PAGINATED) == links


def test_the_position_of_an_image_is_no_page_number(project):
    for surfaces in ("<surface/><surface/>", "<surface n='1'/><surface n='2'/>"):
        pages = f"<facsimile>{surfaces}</facsimile>"
        assert linked(project, "<p><locus from='2'/></p>", "", pages) == []
    pages = "<facsimile><surface n='1r'/><surface n='1v' xml:id='back'/></facsimile>"
    loci = "<p><locus>1r</locus> <locus facs='#back'>overleaf</locus></p>"
    assert linked(project, loci, "", pages) == [("1r", "1r"), ("overleaf", "1v")]


def test_a_number_that_may_mean_two_leaves_leads_to_neither(project):
    locus = "<p><locus>1r</locus></p>"
    assert linked(project, locus, "1r 1v 1R") == []
    assert linked(project, locus, sources=manuscript()) == []
    assert linked(project, f"<msFrag>{locus}</msFrag>") == []
    first = "<msPart><p><locus>1r–2v</locus></p></msPart>"
    assert linked(project, f"{first}<msPart>{locus}</msPart>") == []
    assert len(linked(project, f"{first}<msPart><p><locus>10r</locus></p></msPart>")) == 3
    foliations = "<foliation xml:id='old'>In ink.</foliation><foliation>In pencil.</foliation>"
    assert linked(project, f"{foliations}<p><locus scheme='#old'>1r</locus></p>") == []
