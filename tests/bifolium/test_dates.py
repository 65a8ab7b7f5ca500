"""Every view of a site says the same of a date."""

import csv
import io

import pytest
from django.utils import timezone
from lxml import html

from tests.entities.files import cast, holds, person, select
from tests.sites import Installation, tei

DATES = {
    "day": '<origDate when="1401-05-14"/>',
    "year": '<origDate when="1401"/>',
    "range": '<origDate notBefore="1385" notAfter="1410"/>',
    "limit": '<origDate notBefore="1500"/>',
    "early": '<origDate when="-1250"/>',
    "late": '<origDate when-iso="-0211-03-15"/>',
    "regnal": '<origDate calendar="#regnal">1401</origDate>',
    "none": "",
}
NAMES = """<author><forename>Ann</forename> <surname>Orr</surname></author>
<editor><surname>Lee</surname> <forename>Jo</forename></editor>
<editor role="translator">Reed</editor>"""


def write(site, name, source):
    text = tei("<pb/><p>owl</p>", title=name).replace("</title>", f"</title>{NAMES}")
    site.write(f"{name}.xml", text.replace("<sourceDesc><p/>", f"<sourceDesc>{source}"))


@pytest.fixture
def dated(site):
    for name, date in DATES.items():
        write(site, name, f"<msDesc><history><origin>{date}</origin></history></msDesc>")
    write(site, "edited", "<bibl><editor>Lee</editor> <date>1910</date></bibl>")
    site.ingest()


def texts(client, url, selector):
    found = html.fromstring(client.get(url).text).cssselect(selector)
    return [" ".join(each.text_content().split()) or each.get("content", "") for each in found]


def test_the_library_and_the_timeline(dated, client):
    in_order = "early late range year day limit edited"
    expected = {
        "sort=date": f"{in_order} none regnal",
        "sort=-date": "edited limit day year range late early none regnal",
        "from=1405&to=1499": "range",
        "from=1950": "limit",
        "from=-212&to=-1": "late",
        "to=0": "early late",
    }
    assert {q: " ".join(texts(client, f"/?{q}", "li h2")) for q in expected} == expected
    assert client.get("/?from=soon").status_code == 400
    assert texts(client, "/entities/timeline", ".timeline section li") == [
        *("early", "15 March late", "1385–1410 range", "year", "14 May day"),
        *("1500 or later limit", "1910 (edition) edited"),
    ]


def test_search(dated, client):
    def found(query):
        hits = client.get(f"/api/search?q=owl&order=position&{query}").json()["hits"]
        return " ".join(hit["document"] for hit in hits)

    expected = {
        "": "early late range year day limit edited none regnal",
        "date=139": "range",
        "date=1401": "range year day",
        "date=1401-05": "range day",
        "date=19": "limit edited",
        "date=-02": "late",
        "date=x": "",
    }
    assert {query: found(query) for query in expected} == expected
    rows = csv.DictReader(io.StringIO(client.get("/search.csv?q=owl").content.decode("utf-8-sig")))
    assert {row["date"] for row in rows} == {
        *("1401-05-14", "1401", "1385–1410", "1500–", "'-1250", "'-0212-03-15"),
        *("1401 (regnal)", "", "1910 (edition)"),
    }


def test_each_period_finds_as_many_hits_as_it_says(dated, client):
    def periods(query):
        links = html.fromstring(client.get(f"/search{query}").text).xpath("//div[h2='Date']//a")
        return [link for link in links if not link.get("aria-current")]

    first = periods("?q=owl")
    assert [link.findtext("bdi") for link in first[:3]] == [
        "1259–1250 BCE",
        "219–210 BCE",
        "1380–1389",
    ]
    for link in (*first, *periods("?q=owl&date=140"), *periods("?q=owl&date=1401")):
        total = client.get(f"/api/search{link.get('href')}").json()["total"]
        assert total == int(link.findtext("span")), link.get("href")


def test_the_api_and_iiif(dated, client):
    answers = {name: client.get(f"/api/documents/{name}").json() for name in (*DATES, "edited")}
    assert answers["range"] == {
        "id": "range",
        "title": "range",
        "pages": 1,
        "url": "http://testserver/documents/range/",
        "manifest": "http://testserver/iiif/range/manifest",
        "language": None,
        "date": {"first": "1385-01-01", "last": "1410-12-31", "label": "1385–1410"},
        "changed": str(timezone.now().date()),
        "versions": [],
        "parallels": [],
        "collections": [],
        "previous": None,
        "next": None,
    }
    assert [tuple(answers[name]["date"].values()) for name in ("late", "limit", "regnal")] == [
        ("-0211-03-15", "-0211-03-15", "15 March 212 BCE"),
        ("1500-01-01", None, "1500 or later"),
        (None, None, "1401 (regnal)"),
    ]
    assert answers["none"]["date"] is None
    missing = client.get("/api/documents/absent")
    assert (missing.status_code, missing["Access-Control-Allow-Origin"]) == (404, "*")
    manifests = {name: client.get(answer["manifest"]).json() for name, answer in answers.items()}
    assert [name for name in manifests if "navDate" in manifests[name]] == ["day", "year"]
    assert {"none": ["1385–1410"]} in [fact["value"] for fact in manifests["range"]["metadata"]]


def test_citations(dated, client):
    for name, date in (("late", "212 BCE"), ("range", "1385–1410"), ("edited", "1910 (edition)")):
        (citation,) = texts(client, f"/documents/{name}/", "#citation")
        assert citation.startswith(
            f"Ann Orr. {name}. {date}. Edited by Jo Lee. Translated by Reed."
        )
    tags = "[name=citation_author], [name=citation_editor], [name=citation_publication_date]"
    assert texts(client, "/documents/range/", tags) == ["Orr, Ann", "Lee, Jo", "1385–1410"]


def test_the_graph(dated):
    assert select("SELECT ?id ?date { ?d dcterms:identifier ?id; dcterms:date ?date }") == [
        *(("day", "1401-05-14"), ("early", "-1250"), ("late", "-0212-03-15"), ("year", "1401"))
    ]
    assert select(
        """SELECT ?id { ?d dcterms:identifier ?id; schema:endDate ?last
        FILTER(?last >= "1401-06-01"^^xsd:date) }"""
    ) == ["range", "year"]
    assert holds(
        """<documents/edited/> dcterms:issued "1910"^^xsd:gYear .
        <documents/range/> crm:P94i_was_created_by/crm:P4_has_time-span [
        crm:P82a_begin_of_the_begin "1385"^^xsd:gYear; rdfs:label "1385–1410" ]"""
    )


def test_mentions_and_records(site, client):
    people = cast(
        person("a", "Ann", '<birth when-iso="-0249"/><death>c. 200 BC</death>'),
        person("b", "Bo", '<birth calendar="#regnal">1187</birth><death>1850</death>'),
    )
    body = """<p><date datingMethod="#julian" when-custom="1616-04-23">St George's</date>,
    <date calendar="#regnal">1187</date>, <date>1188</date></p>"""
    site.publish(body, header=people)
    assert select("SELECT ?day { ?m oa:hasBody/schema:startDate ?day }") == ["1616-05-03"]
    assert select("SELECT ?x { ?p schema:birthDate|schema:deathDate ?x }") == ["-0250", "1850"]
    assert texts(client, "/entities/person/", ".about > bdi") == [
        "250 BCE–c. 200 BCE",
        "born 1187 (regnal), died 1850",
    ]


def test_postgresql_has_room_for_a_day_before_the_era(postgresql, tmp_path):
    header = '<profileDesc><creation><date when="-0044-03-15"/></creation></profileDesc>'
    (tmp_path / "ides.xml").write_text(tei("<p>Beware</p>", header=header), encoding="utf-8")
    site = Installation(tmp_path / "site", database_url=postgresql.new_database())
    assert site.ingest(tmp_path / "ides.xml")["added"] == ["ides"]
