"""What is part of a name, and which of a record's addresses are the entity itself."""

from entities.models import Entity
from tests.entities.files import holds, linked, naming, person, register, select
from tests.sites import tei

NAMES = {
    "<surname>Marsh</surname> <forename>Ada</forename> <note>or Adah</note>": "Marsh, Ada",
    "<note>or Adah</note><surname>Marsh</surname><forename>Ada</forename>": "Marsh, Ada",
    "<surname>Marsh</surname><idno>A7</idno><forename>Ada</forename>": "Marsh, Ada",
    "<surname>Marsh<desc>by marriage</desc></surname><forename>Ada</forename>": "Marsh, Ada",
    "<forename>Ada</forename><surname>Marsh</surname><date>1801–1850</date>": "Ada Marsh",
    "Ada Marsh (<birth>1801</birth>–<death>1850</death>)": "Ada Marsh",
    "Ada Marsh, <affiliation>Ely Press</affiliation>": "Ada Marsh",
    "Ada <gloss>the elder</gloss> Marsh<bibl>Register, 4</bibl>": "Ada Marsh",
    '<abbr type="siglum">Marsh</abbr> <forename>Ada</forename> Marsh': "Ada Marsh",
    '<abbr type="siglum">Marsh</abbr>': "Marsh",
    "<roleName>Dame</roleName> Ada <genName>the Elder</genName>": "Dame Ada the Elder",
}
IDENTITY, PICTURE, PAGE = "sameAs", "image", "seeAlso"
ADDRESSES = {
    '<idno type="URL" subtype="portrait">https://example.org/a/1</idno>': PICTURE,
    "<idno>https://example.org/2.JPG</idno>": PICTURE,
    '<idno type="URI">https://example.org/iiif/3/full/max/0/default.jpg</idno>': PICTURE,
    '<figure><graphic url="https://example.org/4"/></figure>': PICTURE,
    '<idno type="URL">https://example.org/ada</idno>': PAGE,
    "<idno>https://example.org/lives/ada.html</idno>": PAGE,
    '<idno type="URI" subtype="source">https://example.org/7</idno>': PAGE,
    '<idno type="sermon">https://example.org/8</idno>': PAGE,
    '<persName ref="https://en.wikipedia.org/wiki/Ada">A</persName>': PAGE,
    '<persName corresp="https://example.org/10">A</persName>': PAGE,
    '<persName sameAs="https://example.org/11.html">A</persName>': IDENTITY,
    '<idno type="URI">https://example.org/person/12</idno>': IDENTITY,
    '<idno type="URL" subtype="lives">https://lives.example.org/13</idno>': IDENTITY,
    '<idno type="LCCN">https://id.loc.gov/authorities/names/n14</idno>': IDENTITY,
    '<idno type="URL" subtype="source">https://www.wikidata.org/wiki/Q15</idno>': IDENTITY,
}


def test_what_is_said_about_a_name_is_kept_but_is_no_part_of_it(site):
    described = 'Cy <note>or Si</note><idno type="viaf">7</idno><occupation>smith</occupation>'
    society = '<org xml:id="o"><orgName>Society of <date>1789</date></orgName></org>'
    records = (person(f"p{n}", name) for n, name in enumerate(NAMES))
    site.write("list.xml", register(*records, person("q", described), society))
    author = "<author><persName>Ben Lee</persName><note>perhaps</note></author>"
    site.write(
        "test.xml",
        tei(f"""<p><persName ref="viaf:9">Di Roe (<date>1700</date>)</persName></p>
        <listBibl><bibl xml:id="w"><title>Tides</title>{author}</bibl></listBibl>"""),
    )
    site.ingest()
    labels = dict(Entity.objects.values_list("path", "label"))
    assert [labels[f"person/p{n}"] for n in range(len(NAMES))] == list(NAMES.values())
    assert (labels["org/o"], labels["person/viaf:9"]) == ("Society of 1789", "Di Roe")
    assert holds(
        """<entities/person/q> rdfs:label "Cy"; crm:P3_has_note "or Si";
        owl:sameAs <http://viaf.org/viaf/7>; schema:hasOccupation "smith" .
        <entities/work/test/w> dcterms:creator "Ben Lee" """
    )


def test_only_an_identity_is_the_same_and_the_other_addresses_are_kept(site, client):
    site.write("list.xml", register(*(person(f"p{n:02}", "A", a) for n, a in enumerate(ADDRESSES))))
    site.write("test.xml", tei(naming("https://example.org/ada", "https://example.org/ben.png")))
    site.ingest()
    rows = select(
        """SELECT ?e ?p { VALUES ?p { owl:sameAs schema:image rdfs:seeAlso }
        ?e a crm:E21_Person; ?p ?address }"""
    )
    stated = [predicate.replace("#", "/").rpartition("/")[2] for _, predicate in rows]
    assert stated == [*ADDRESSES.values(), PICTURE]
    assert linked()[0] == "person/p04", "a pointer still finds the record by such an address"
    assert 'href="https://example.org/a/1"' in client.get("/entities/person/p00").text
    assert 'href="https://example.org/ada"' in client.get("/entities/person/p04").text


def test_a_link_in_a_citation_is_a_page_and_a_name_in_a_header_keeps_its_comma(site):
    site.publish(
        """<p><bibl>Tides <ptr target="https://example.org/scan/1"/></bibl></p>
        <listBibl><bibl xml:id="w">Eels <ptr target="https://example.org/scan/2"/></bibl></listBibl>""",
        title='<persName ref="viaf:1"><surname>Lee</surname> <forename>Ben</forename></persName>',
    )
    assert select("SELECT ?name ?page { ?work rdfs:label ?name; rdfs:seeAlso ?page }") == [
        ("Eels", "https://example.org/scan/2"),
        ("Tides", "https://example.org/scan/1"),
    ]
    assert select("SELECT ?name { ?entity rdfs:label ?name; owl:sameAs ?id }") == ["Lee, Ben"]
