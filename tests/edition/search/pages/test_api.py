import csv
import io
import json
from functools import partial
from urllib.request import urlopen

import pytest

from edition.search.hits import counting, in_document
from edition.search.pages import views
from tests.sites import tei

PAGES = """<facsimile>
<surface xml:id="r" lrx="1000" lry="800">
  <zone xml:id="title" type="RunningTitleZone" ulx="0" uly="0" lrx="900" lry="40"/>
  <zone xml:id="main-r" type="MainZone" ulx="0" uly="50" lrx="900" lry="700">
    <zone xml:id="r1" type="DefaultLine" ulx="10" uly="60" lrx="810" lry="100">
      <zone xml:id="w1" type="word" ulx="10" uly="60" lrx="110" lry="100"/>
      <zone xml:id="w2" type="word" ulx="130" uly="62" lrx="300" lry="98"/>
    </zone>
    <zone xml:id="r2" type="DefaultLine" ulx="10" uly="110" lrx="810" lry="150"/>
    <zone xml:id="r3" type="DefaultLine"/>
  </zone>
</surface>
<surface xml:id="v" lrx="1000" lry="800">
  <zone xml:id="table" type="TableZone" ulx="0" uly="50" lrx="900" lry="700">
    <zone xml:id="v1" type="DefaultLine" ulx="20" uly="60" lrx="820" lry="100"/>
  </zone>
</surface></facsimile>"""
BODY = """<pb facs="#r"/><fw facs="#title">The Harbour</fw><ab>
<lb facs="#r1"/><w facs="#w1">Grey</w>, <w facs="#w2">gulls</w>
<lb facs="#r3"/>wheel <lb facs="#r2"/>over the har¬<pb facs="#v"/><lb facs="#v1"/>\
bour. Gulls cry.</ab>"""


@pytest.fixture
def harbour(site):
    site.publish(BODY, name="harbour", pages=PAGES)


def boxes(answer):
    return [region["xywh"] for region in answer["hits"][0]["regions"]]


def test_a_word_split_over_pages_is_one_hit_with_a_region_on_each(harbour, find, client):
    answer = find("harbour")
    url = answer["hits"][0].pop("url")
    canvas = "http://testserver/iiif/harbour/canvas/"
    assert answer == {
        "total": 1,
        "exact": True,
        "next": None,
        "hits": [
            {
                "document": "harbour",
                "page": 1,
                "role": "main",
                "ref": None,
                "ref_url": None,
                "before": "Grey, gulls wheel over the ",
                "match": "harbour",
                "after": ". Gulls cry.",
                "regions": [
                    {
                        "page": 1,
                        "canvas": f"{canvas}r",
                        "zone": "main-r",
                        "zone_type": "MainZone",
                        "line": "r2",
                        "xywh": [10, 110, 800, 40],
                    },
                    {
                        "page": 2,
                        "canvas": f"{canvas}v",
                        "zone": "table",
                        "zone_type": "TableZone",
                        "line": "v1",
                        "xywh": [20, 60, 800, 40],
                    },
                ],
            }
        ],
    }
    assert url.startswith("http://testserver/documents/harbour/pages/r/?mark=")
    assert client.get(url).status_code == 200


def test_a_region_has_the_smallest_box_that_is_known(harbour, find):
    assert boxes(find("gulls", order="position")) == [[130, 62, 170, 36]]
    assert boxes(find('"grey gulls"')) == [[10, 60, 290, 40]]
    assert boxes(find("wheel")) == [[0, 50, 900, 650]]
    assert boxes(find("harbour", scope="paratext")) == [[0, 0, 900, 40]]


def test_without_zones_a_hit_names_its_page_and_without_pages_none(site, find):
    site.publish('<pb n="i"/><p>one</p><pb n="ii"/><p>two</p>', name="paged")
    site.publish("<p>three</p>", name="plain")
    (paged,), (plain,) = find("two")["hits"], find("three")["hits"]
    canvas = "http://testserver/iiif/paged/canvas/2"
    unknown = dict.fromkeys(("zone", "zone_type", "line", "xywh"))
    assert (paged["page"], paged["regions"]) == (2, [{"page": 2, "canvas": canvas, **unknown}])
    assert (plain["page"], plain["regions"]) == (None, [])


def test_the_reading_layer_is_shown_where_it_matches(site, find):
    site.publish("<p>a <choice><abbr>Dr</abbr><expan>Doctor</expan></choice> W[ild]e B[ell]</p>")
    assert [hit["match"] for hit in find("d* OR wilde OR bell")["hits"]] == [
        "Doctor",
        "W[ild]e",
        "B[ell]",
    ]
    assert [(hit["before"], hit["match"]) for hit in find("dr")["hits"]] == [("a ", "Dr")]


def test_context_runs_over_a_page_but_not_out_of_a_note(site, find):
    site.publish('<pb n="1"/><p>far <note>one</note>before <pb n="2"/>it<note>two</note> ends</p>')
    text, note = find("it")["hits"][0], find("two", scope="notes")["hits"][0]
    assert (text["before"], text["after"]) == ("far before ", " ends")
    assert (note["before"], note["after"]) == ("", "")


def test_and_joins_the_roles_of_a_passage_only_in_scope_all(harbour, find):
    assert find('grey "the harbour" NOT cry')["total"] == 2
    assert find('grey "the harbour" NOT cry', scope="all")["total"] == 3
    assert find("grey harbour", scope="paratext")["total"] == 0


def test_a_total_is_exact_to_a_thousand_or_on_request(site, find):
    """Where passages must be read, as for an exact spelling. The index counts all."""
    site.publish(
        f"<div><p>{'tick tock ' * 100}</p></div>" * 10 + "<div><p>tock tock</p></div>" * 300
    )
    assert [find("tock")[key] for key in ("total", "exact")] == [1_600, True]
    find = partial(find, spelling="exact")
    assert [find("tick")[key] for key in ("total", "exact")] == [1_000, True]
    bounded = find("tock")
    assert 1_000 < bounded["total"] < 1_600
    assert not bounded["exact"]
    assert [find("tock", count="exact")[key] for key in ("total", "exact")] == [1_600, True]
    last = find("tock", page=80)
    assert (len(last["hits"]), last["next"]) == (20, None)
    assert find("tock", page=81)["hits"] == []


def test_a_search_that_outlasts_its_time_is_refused(harbour, find, monkeypatch):
    monkeypatch.setattr(counting, "SECONDS", -1)
    assert "Add a rarer word" in find("gulls", status=400)["error"]


def test_exact_spelling(site, find):
    site.publish(
        "<p>vn un Un ſoir e&#x301;te&#x301; ete cœur "
        "<choice><sic>teh</sic><corr>the</corr></choice></p>"
    )
    expected = {"vn": 1, "un": 1, "soir": 0, "ſo*": 1, "été": 1, "c?ur": 1, "teh": 1, '"vn un"': 1}
    assert {query: find(query, spelling="exact")["total"] for query in expected} == expected
    assert find("un")["total"] == 3
    assert "other spellings" in find("un~", status=400, spelling="exact")["error"]


def test_a_site_adds_its_own_equivalences(site, find):
    site.configure(
        equivalences={"y": "i", "&": "et", "ꝑ": "per", "q;": "que", "ē": "en", "\u3099": ""}
    )
    site.publish("<p>Roy &amp; roi, ꝑ atq; &amp;c. gēs mer いつれ</p>")
    expected = {
        "roi": 2,
        '"roy et roy"': 1,
        "per": 1,
        "atque": 1,
        "etc": 1,
        "gens": 1,
        "mer": 1,
        "いづれ": 1,
    }
    assert {query: find(query)["total"] for query in expected} == expected


def test_a_word_of_any_length_is_found(site, find):
    site.publish(f"<p>{'ab' * 60} {'ab' * 30_000} end</p>")
    assert find("ab" * 400)["total"] == 2
    assert find("*a*b*c")["total"] == 0


def test_the_zone_filter(harbour, find):
    assert [hit["page"] for hit in find("gulls", zone="TableZone")["hits"]] == [2]
    assert find("gulls", zone="MusicZone")["total"] == 0


@pytest.mark.parametrize(
    ("parameters", "advice"),
    [
        ({"date": "1" * 60_000}, "date can be at most"),
        ({"scope": "margins"}, "scope must be main or notes"),
        ({"count": "yes"}, "count must be exact"),
        ({"match": "root"}, "match must be lemma or stem"),
        ({"match": "stem", "spelling": "exact"}, "A stem finds other spellings"),
        ({"section": "middle"}, "section must be work or front"),
        ({"page": "0"}, "whole number"),
        ({"page": "²"}, "whole number"),
        ({"document": "lost"}, "no document lost"),
    ],
)
def test_a_wrong_parameter_is_explained(site, client, parameters, advice):
    for path in ("/api/search", "/search"):
        response = client.get(path, {"q": "a", **parameters})
        assert response.status_code == 400
        assert advice in response.text


def test_a_query_is_needed(site, client):
    for path in ("/api/search", "/search.csv"):
        assert "Say what to look for" in client.get(path, {"q": " "}).json()["error"]


def rows(response):
    return list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))


def test_the_csv_has_every_hit_with_its_provenance(harbour, site, client):
    site.publish(f"<p>{'harbour ' * 30}</p>", name="more")
    first, *others = rows(client.get("/search.csv", {"q": "harbour", "order": "position"}))
    assert len(others) == 30
    assert (first["document"], first["page"], first["line"]) == ("harbour", "1", "r2 | v1")
    assert first["xywh"] == "10,110,800,40 | 20,60,800,40"


def test_no_cell_of_the_csv_is_a_formula(site, client):
    site.ingest(site.write("sums.xml", tei('<p>=SUM(A1) total -2+"3"</p>', title="@import")))
    (row,) = rows(client.get("/search.csv", {"q": "total"}))
    assert (row["title"], row["before"], row["after"]) == ("'@import", "'=SUM(A1) ", '\' -2+"3"')


def test_a_csv_is_never_cut_short_in_silence(harbour, client, monkeypatch):
    monkeypatch.setattr(views, "MAX_ROWS", 1)
    assert "at most 1 hits" in client.get("/search.csv", {"q": "gulls"}).json()["error"]


def test_other_apps_page_through_a_document_and_complete_words(harbour, site):
    site.publish("<p>gulls guard</p>", name="other")
    total, hits = in_document.find("gulls", "harbour", "main", 1, 5)
    assert (total, [hit.context.match for hit in hits]) == (2, ["Gulls"])
    assert in_document.complete("G", "harbour", "all", 5) == [("gulls", 2), ("Grey", 1)]
    assert in_document.complete("bour", "harbour", "all", 5) == []


def test_atys(atys_url):
    def find(query):
        with urlopen(f"{atys_url}/api/search?{query}") as response:
            return json.load(response)

    totals = {"main": 37, "notes": 0, "paratext": 4, "unedited": 1, "all": 42}
    assert {scope: find(f"q=atys&scope={scope}")["total"] for scope in totals} == totals
    (hit,) = (answer := find("q=couroux"))["hits"]
    assert (hit["page"], hit["match"]) == (14, "couroux")
    assert boxes(answer) == [[590, 2011, 1589, 114], [707, 2122, 185, 70]]
