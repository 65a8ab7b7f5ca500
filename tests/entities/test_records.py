"""What is kept of a record."""

import pytest

from entities.models import Entity
from tests.entities.files import holds, linked, naming, person, register, select, warnings
from tests.sites import tei

RDF = """<xenoData><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
 xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#" xmlns:owl="http://www.w3.org/2002/07/owl#"
 xmlns:tei="http://www.tei-c.org/ns/1.0" xmlns:w="https://www.wikidata.org/wiki/"
 xmlns:dc="http://purl.org/dc/terms/">{}</rdf:RDF></xenoData>"""


def publish_list(site, content):
    return site.ingest(site.write("list.xml", tei(content)))


def test_a_person_keeps_names_dates_occupation_notes_and_identifiers(site):
    publish_list(
        site,
        """<listPerson><person xml:id="ada" sameAs="viaf:1">
        <persName type="alt" xml:lang="fr">Adèle</persName>
        <persName ref="wd:Q2"><surname>Marsh</surname><forename>Ada</forename></persName>
        <birth when="1801-02"><placeName ref="#ely">Ely</placeName></birth>
        <death notBefore="1850" notAfter="1851-03-04"/><occupation>printer</occupation>
        <note>Kept bees.</note><idno type="GND">118540238</idno></person></listPerson>
        <listPlace><place xml:id="ely"><placeName>Ely</placeName></place></listPlace>""",
    )
    assert holds(
        """<entities/person/ada> a crm:E21_Person; rdfs:label "Marsh, Ada";
        skos:altLabel "Adèle"@fr; schema:birthDate "1801-02"^^xsd:gYearMonth;
        schema:birthPlace <entities/place/ely>; schema:hasOccupation "printer";
        crm:P3_has_note "Kept bees."; owl:sameAs <http://viaf.org/viaf/1>,
        <http://www.wikidata.org/entity/Q2>, <https://d-nb.info/gnd/118540238>;
        crm:P100i_died_in/crm:P4_has_time-span [ crm:P82a_begin_of_the_begin "1850"^^xsd:gYear;
        crm:P82b_end_of_the_end "1851-03-04"^^xsd:date ]"""
    )


def test_a_place_with_no_name_of_its_own_is_its_settlement(site):
    publish_list(
        site,
        """<listPlace><place xml:id="a"><country>Greece</country>
        <settlement ref="geonames:264371">Athens</settlement></place>
        <place xml:id="b"><placeName key="tgn:7007018">Ostia</placeName>
        <settlement ref="geonames:3169070">Rome</settlement></place></listPlace>""",
    )
    assert select("SELECT ?name ?id { ?place rdfs:label ?name; owl:sameAs ?id }") == [
        ("Athens", "https://sws.geonames.org/264371/"),
        ("Ostia", "http://vocab.getty.edu/tgn/7007018"),
    ]


def test_the_kind_is_the_type_or_else_the_last_heading(site):
    publish_list(
        site,
        """<listOrg><head>Organisations</head><org xml:id="a"/><head>Museums</head><org xml:id="b"/>
        <org xml:id="c" type="bank"/><listOrg type="guild"><org xml:id="d"/></listOrg>
        <head>Libraries</head><org xml:id="e"/><head>Series</head><org xml:id="f"/></listOrg>""",
    )
    kinds = Entity.objects.order_by("path").values_list("category", flat=True)
    assert list(kinds) == ["", "museum", "bank", "guild", "library", "series"]
    assert select('SELECT ?o { ?o crm:P2_has_type/rdfs:label "museum" }') == ["entities/org/b"]


@pytest.mark.parametrize(
    ("geo", "points"),
    [
        ("50.5 14.25", ["POINT(14.25 50.5)"]),
        ("-12.5, -77", ["POINT(-77 -12.5)"]),
        ("48,2 16,37", ["POINT(16.37 48.2)"]),
        ("0.00001 0", ["POINT(0 0.00001)"]),
        ("95 10", []),
        ("north", []),
    ],
)
def test_coordinates(site, geo, points):
    place = f'<place xml:id="p"><location><geo>{geo}</geo></location></place>'
    report = publish_list(site, f"<listPlace>{place}</listPlace>")
    assert select("SELECT ?wkt { ?place geo:hasGeometry/geo:asWKT ?wkt }") == points
    assert warnings(report, "bad-coordinates") == ([] if points else [geo])


@pytest.mark.parametrize(
    "dating", ['when="1850-02-30"', 'when="0000"', 'from="1851" to="1850-06"', 'when-iso="19"']
)
def test_an_impossible_date_is_a_warning_and_no_date(site, dating):
    report = site.publish(f"<p>On <date {dating}>the 19th</date>.</p>")
    assert len(warnings(report, "impossible-date")) == 1
    assert not holds("?span a crm:E52_Time-Span")


def test_groups_nested_places_and_relations(site):
    publish_list(
        site,
        f"""<listPerson>{person("a", "A")}{person("b", "B")}<personGrp xml:id="choir"/>
        <listRelation><relation name="parentOf" active="#a" passive="#b"/>
        <relation name="friend of" mutual="#a #choir"/></listRelation></listPerson>
        <listPlace><place xml:id="county"><place xml:id="town"/></place></listPlace>""",
    )
    assert holds("<entities/person/choir> a crm:E74_Group")
    assert holds("<entities/place/town> dcterms:isPartOf <entities/place/county>")
    assert select("SELECT ?a ?b { ?a <entities/#relation-parentOf> ?b }") == [
        ("entities/person/a", "entities/person/b")
    ]
    assert len(select("SELECT ?a { ?a <entities/#relation-friend_of> ?b }")) == 2


def test_a_record_without_an_id_gets_one_from_its_name_and_is_never_pointed_to(site):
    nameless = "<person><persName>Ada Marsh</persName></person>"
    site.write("list.xml", register(nameless, nameless, person("ada-marsh-2", "Other")))
    site.write("test.xml", tei(naming("#ada-marsh")))
    site.ingest()
    assert dict(Entity.objects.values_list("path", "label")) == {
        "person/ada-marsh": "Ada Marsh",
        "person/ada-marsh-2": "Other",
        "person/ada-marsh-3": "Ada Marsh",
    }
    assert linked() == []


def test_one_authority_id_for_two_records_is_a_warning_and_they_stay_apart(site, client):
    same = "<idno>http://d-nb.info/gnd/118540238</idno>"
    report = site.ingest(
        site.write("l.xml", register(person("a", "A", same), person("b", "B", same)))
    )
    assert warnings(report, "shared-authority-id") == [
        "a and b both have https://d-nb.info/gnd/118540238"
    ]
    assert 'href="/entities/person/b"' in client.get("/entities/person/a").text
    assert 'href="/entities/person/a"' in client.get("/entities/person/b").text


def test_xenodata_is_tied_to_records_in_another_file(site):
    descriptions = """<rdf:Description tei:ref="#a" rdf:about="w:Q7">\N{NO-BREAK SPACE}
        <rdfs:label xml:lang="en">Ada</rdfs:label><dc:source rdf:parseType="Resource">
        <dc:title>A register</dc:title></dc:source></rdf:Description>
        <rdf:Description rdf:about="#b"><owl:sameAs rdf:resource="viaf:9"/>
        <dc:subject>Bees</dc:subject></rdf:Description>
        <rdf:Description rdf:about="no iri"/>
        <rdf:Description rdf:about=""><dc:audience>Children</dc:audience></rdf:Description>"""
    report = site.publish("<p>Text.</p>", header=RDF.format(descriptions))
    assert len(warnings(report, "bad-rdf")) == 1
    site.ingest(site.write("list.xml", register(person("a", "A"), person("b", "B"))))
    assert holds(
        """<entities/person/a> owl:sameAs <http://www.wikidata.org/entity/Q7> .
        <http://www.wikidata.org/entity/Q7> rdfs:label "Ada"@en;
            dcterms:source/dcterms:title "A register" .
        <entities/person/b> owl:sameAs <http://viaf.org/viaf/9>; dcterms:subject "Bees" .
        <documents/test/> dcterms:audience "Children" """
    )


def test_a_label_in_xenodata_is_a_variant_by_which_the_record_is_found(site, client):
    descriptions = """<rdf:Description tei:ref="#a" rdf:about="w:Q7">
        <rdfs:label xml:lang="en">Marsh, Ada</rdfs:label></rdf:Description>
        <rdf:Description tei:ref="#b"><rdfs:label>Beekeeper</rdfs:label></rdf:Description>"""
    listed = f"<listPerson>{person('a', 'A')}{person('b', 'B')}</listPerson>"
    site.ingest(site.write("list.xml", tei(listed, header=RDF.format(descriptions))))
    assert select("SELECT ?l ?v { ?p a crm:E21_Person; rdfs:label ?l; skos:altLabel ?v }") == [
        ("A", "Marsh, Ada"),
        ("B", "Beekeeper"),
    ]
    assert 'href="/entities/person/a"' in client.get("/entities/person/?q=marsh").text


def test_xenodata_in_a_list_loses_nothing_and_may_point_from_record_to_record(site):
    descriptions = """<rdf:Description rdf:about=""><dc:audience>All</dc:audience></rdf:Description>
        <rdf:Description rdf:ID="a"><dc:replaces rdf:resource="#b"/>
        <dc:replaces rdf:resource="#nobody"/></rdf:Description>
        <rdf:Description rdf:about="list.xml#b"><dc:subject>Bees</dc:subject>
        <dc:requires rdf:resource="../lists/list.xml#a"/></rdf:Description>"""
    listed = f"<listPerson>{person('a', 'A')}{person('b', 'B')}</listPerson>"
    report = site.ingest(site.write("list.xml", tei(listed, header=RDF.format(descriptions))))
    assert holds(
        """?list dcterms:audience "All" . <entities/person/a> dcterms:replaces <entities/person/b> .
        <entities/person/b> dcterms:subject "Bees"; dcterms:requires <entities/person/a>"""
    )
    assert warnings(report, "dangling-mention") == ["#nobody"]
