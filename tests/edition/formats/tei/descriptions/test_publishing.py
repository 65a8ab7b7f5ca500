"""Which description is a document's own, and when it is a document itself."""

import pytest

from edition.formats.xml import local_name
from tests.manuscripts import HERBAL, LEAVES, corpus, described, manuscript
from tests.sites import tei

PAGES = "<facsimile><surface/></facsimile>"
DATED = "<history><origin><origDate when='{}'/></origin></history>"
VARIANT = "<p><app><lem wit='{}'>sage</lem><rdg wit='{}'>rue</rdg></app></p>"


def marked(number, content="", id=""):
    return manuscript(content, f"<msIdentifier><idno>MS {number}</idno></msIdentifier>", id)


def own(result, document=0):
    manuscripts = result.reading.documents[document].manuscripts
    return [next(e.text for e in each.iter() if local_name(e) == "idno") for each in manuscripts]


def test_a_description_takes_the_place_of_a_text_that_is_lacking(project):
    result = project.file(described(HERBAL, title="A catalogue of herbals"))
    metadata = result.documents[0].metadata
    assert (metadata.title, metadata.is_description, result.warnings) == ("MS 7", True, {})
    assert "Copied from an exemplar now lost." in result.text()
    assert project.file(described(HERBAL, LEAVES)).text() == (
        "Salvia calefacit. Ruta siccat. Et sanabitur."
    )


def test_beside_pages_or_records_a_shelfmark_alone_is_no_text(project):
    assert project.file(described(manuscript())).text() == "Wrenfield Minster Library MS 7"
    assert project.file(described(manuscript(), pages=PAGES)).text() == ""
    assert "Calf." in project.file(described(HERBAL, pages=PAGES)).text()
    listed = "<listPerson><person xml:id='ada'/></listPerson>"
    assert project.file(described(manuscript() + listed)).documents == []
    empty = project.file(described("<msDesc><msIdentifier><idno/></msIdentifier></msDesc>"))
    assert (empty.documents, empty.warnings) == ([], {"empty-document": 1})


def test_a_catalogue_of_several_is_not_named_or_dated_by_its_first(project):
    sources = marked(1, DATED.format(1200)) + marked(2, DATED.format(1400))
    metadata = project.file(described(sources, title="A catalogue")).documents[0].metadata
    assert (metadata.title, metadata.source) == ("A catalogue", "")
    assert (metadata.date.start.year, metadata.date.end.year) == (1200, 1400)


@pytest.mark.parametrize(
    ("sources", "body", "expected"),
    [
        (marked(1) + marked(2), "<p>Sage.</p>", ["MS 1", "MS 2"]),
        (f"<listWit><witness>{marked(1)}</witness></listWit>", "<p>Sage.</p>", ["MS 1"]),
        (f"<listWit><witness>{marked(1)}</witness><witness/></listWit>", "<p>Sage.</p>", []),
        (marked(1, id="A") + marked(2, id="B"), VARIANT.format("#A", "#print"), []),
        (marked(1, "<handNote xml:id='A2'/>", "A"), VARIANT.format("#A", "#A2"), ["MS 1"]),
        (
            marked(1, id="a") + "<listWit><witness corresp='#a'/><witness/></listWit>",
            "<p>A</p>",
            [],
        ),
        (f"{manuscript()}<listBibl>{marked(2)}</listBibl>", "<p>Sage.</p>", ["MS 7"]),
    ],
)
def test_witnesses_are_not_the_documents_own_manuscript(project, sources, body, expected):
    assert own(project.file(described(sources, body))) == expected


def test_a_witness_gives_the_document_no_source_date_or_summary(project):
    content = f"<msContents><p>Damp.</p></msContents>{DATED.format(1200)}"
    sources = "<bibl>Marsh, Herbals</bibl>" + marked(1, content, "A") + marked(2, id="B")
    metadata = project.file(described(sources, VARIANT.format("#A", "#B"))).documents[0].metadata
    assert (metadata.source, metadata.date, metadata.summary) == ("Marsh, Herbals", None, "")


def test_a_member_has_the_manuscript_of_its_corpus_if_nothing_leaves_a_doubt(project):
    plain, pointing = tei("<p>Rue.</p>"), tei("<p>Sage.</p>").replace("<text>", "<text decls='#b'>")
    assert own(project.file(corpus(described(marked(1)), plain))) == ["MS 1"]
    result = project.file(corpus(described(marked(1) + marked(2, id="b")), plain, pointing))
    assert (own(result, 0), own(result, 1)) == ([], ["MS 2"])
    assert [(n.concern.kind, n.detail) for n in result.reading.tree.notices] == [
        ("unpublished-description", "MS 1")
    ]
