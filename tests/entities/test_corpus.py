"""Real editions."""

from django.db.models import Count

from edition.models import Document
from entities.models import Entity
from tests.entities.files import all_links, holds, select, warnings

COLLECTIVE = "corpus/partizione-antica/1_xquery_CollectiveTEIFiles"


def sizes():
    return dict(Entity.objects.values_list("kind").annotate(size=Count("*")))


def test_thun_with_its_lists_in_a_later_run(site, shared):
    site.ingest(shared / "corpus/entities-thun/editions")
    report = site.ingest(shared / "corpus/entities-thun/indices")
    assert Document.objects.count() == 865
    assert sizes() == {"person": 2254, "place": 980, "org": 106}
    assert len({(id, link.mention) for id, link in all_links()}) >= 15_995
    assert holds(
        '?p rdfs:label "Prag"; geo:hasGeometry/geo:asWKT "POINT(14.42076 50.08804)"^^geo:wktLiteral'
    )
    assert any("118552589" in detail for detail in warnings(report, "shared-authority-id"))


def test_partizione_antica(site, shared):
    report = site.ingest(shared / COLLECTIVE / "01_Corpus_nor.xml")
    classes = ("E21_Person", "E53_Place", "E74_Group", "E22_Human-Made_Object")
    assert [len(select(f"SELECT ?e {{ ?e a crm:{name} }}")) for name in classes] == [8, 9, 17, 22]
    assert holds("<entities/place/Athens> owl:sameAs <https://sws.geonames.org/264371/>")
    assert "#Tarquinia: did you mean Taquinia?" in warnings(report, "dangling-mention")
    assert warnings(report, "bad-rdf") == []
    before = sizes()
    site.ingest(shared / COLLECTIVE / "05_TEItexts_nor.xml")
    assert sizes() == before, "its copies of the lists add nothing"


def test_from_the_photographer_to_the_line_that_names_him(site, shared):
    site.ingest(shared / "corpus/transkribus-partizione")
    site.ingest(shared / COLLECTIVE / "02_ProfileDesc_nor.xml")
    regions = select(
        """SELECT ?words ?canvas ?box {
        ?org crm:P2_has_type/rdfs:label "photographer"; rdfs:label "A. Giraudon phot." .
        ?mention oa:hasBody ?org; oa:hasTarget/oa:hasSelector/oa:exact ?words;
            oa:hasTarget [ oa:hasSource ?canvas; oa:hasSelector/rdf:value ?box ] }"""
    )
    canvas = "iiif/francia_077_sup2225/canvas/0001_sup2225_077_Francia.JPG"
    assert ("A. GIRAUDON", canvas, "xywh=1926,2912,287,44") in regions
