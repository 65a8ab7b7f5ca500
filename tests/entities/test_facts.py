"""Facts whose meaning depends on more than their element's name."""

import pytest
from lxml import etree

from entities.models import Entity
from entities.tei.coordinates import datum_of, read_point
from tests.entities.files import holds, person, select, warnings
from tests.sites import tei


def test_a_property_of_the_crm_joins_only_the_kinds_that_it_is_for(site, client):
    born = """<birth when="1801"><placeName ref="#ely"/> to <persName ref="#eve">Eve</persName> at
        <orgName ref="viaf:1">the inn</orgName><note>not <placeName ref="#fen"/></note></birth>
        <residence ref="#press"/><residence ref="https://example.org/house"/>"""
    records = f"""<listPerson>{person("ada", "Ada", born)}{person("eve", "Eve")}
        <personGrp xml:id="choir"><birth when="1790"><placeName ref="#ely"/></birth></personGrp>
        <org xml:id="press"><country ref="#fen"/></org><place xml:id="fen"/>
        <place xml:id="ely"><placeName>Ely</placeName><region ref="#fen"/></place>
        <object xml:id="cup"><repository ref="#press"/><repository ref="#ely"/>
        <repository ref="geonames:1"/></object></listPerson>"""
    site.ingest(site.write("list.xml", tei(records)))
    rows = select(
        """SELECT ?s ?o { ?s crm:P7_took_place_at|crm:P89_falls_within|crm:P50_has_current_keeper
        |crm:P74_has_current_or_former_residence|crm:P98i_was_born|schema:birthPlace ?o }"""
    )
    assert [tuple(term.rpartition("/")[2] for term in row) for row in rows] == [
        ("cup", "press"), ("ada", "ada#fact-1"), ("ada", "ely"), ("ada", "house"),
        ("ada#fact-1", "ely"), ("ely", "fen"),
    ]  # fmt: skip
    assert holds(
        """<entities/person/ada#fact-1> dcterms:relation <entities/person/eve>,
            <http://viaf.org/viaf/1> .
        <entities/org/press> schema:location <entities/place/fen> .
        <entities/person/choir> crm:P129i_is_subject_of/dcterms:relation <entities/place/ely>"""
    )
    assert "Named in the birth of" in client.get("/entities/person/eve").text


def test_ed50_is_shifted():
    # 53°48'36.565"N 2°07'51.477"E, in the North Sea, is 53°48'33.82"N 2°07'46.38"E in WGS 84.
    point = read_point("53.810157 2.130966", "ED50")
    assert point == pytest.approx((53.809394, 2.129550), abs=0.0001)


@pytest.mark.parametrize(
    ("declared", "decls", "datum"),
    [
        ("<geoDecl/>", "", "WGS84"),
        ('<geoDecl datum="MGRS"/><geoDecl datum="ED50" default="true"/>', "", "ED50"),
        ('<geoDecl xml:id="m" datum="MGRS"/><geoDecl datum="ED50" default="true"/>', "#m", "MGRS"),
        ('<geoDecl datum="MGRS"/><geoDecl datum="ED50"/>', "", "MGRS or ED50"),
    ],
)
def test_which_declaration_holds(declared, decls, datum):
    root = etree.fromstring(tei(f'<div decls="{decls}"><geo/></div>', header=declared))
    assert datum_of(root.find(".//{*}geo"), root.findall(".//{*}geoDecl")) == datum


def test_coordinates_in_another_datum_are_shown_and_reported_but_not_mapped(site, client):
    place = '<listPlace><place xml:id="p"><location><geo>51 06</geo></location></place></listPlace>'
    header = '<encodingDesc><geoDecl datum="OSGB36"/></encodingDesc>'
    report = site.ingest(site.write("list.xml", tei(place, header=header)))
    assert warnings(report, "unknown-datum") == ["51 06 (OSGB36)"]
    assert Entity.objects.get().latitude is None
    assert "51 06 (OSGB36)" in client.get("/entities/place/p").text
