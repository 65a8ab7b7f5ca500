"""Searching one witness, level or translation in place of the edited text."""

import csv
from random import Random

import pytest
from lxml import html

from edition.search.hits import counting
from edition.search.models import Version
from edition.search.query.criteria import Criteria
from tests.edition.formats.tei.apparatus.test_versions import app, listed
from tests.edition.search.pages.test_page import visit, words
from tests.edition.search.witnesses import SIGLA, assert_finds_its_text, critical_edition

ALL = app("A B:x")


@pytest.fixture
def hits(find):
    def of(query, **parameters):
        answer = find(query, **parameters)
        found = answer["hits"]
        for page in range(2, (answer["total"] + 19) // 20 + 1):
            found += find(query, page=page, **parameters)["hits"]
        assert (answer["total"], answer["exact"]) == (len(found), True)
        return found

    return of


@pytest.fixture
def matches(hits):
    return lambda query, **parameters: [hit["match"] for hit in hits(query, **parameters)]


@pytest.fixture
def gates(site):
    gate = f"the old {app('A:gate', 'B:door')} fell<note>a gloss</note>"
    site.publish(f"<p n='1'>{gate}</p><p n='2'>sea{app('A:man', 'B:farer')}</p>", "first")
    site.publish(f"<p>one {app('B:door', 'C:Hatch')}</p>", "second")
    site.publish("<p>the old door</p>", "plain")


@pytest.mark.parametrize(
    ("seed", "parameters"),
    [(1, {}), (2, {"spelling": "exact"}), (3, {"match": "stem"}), (4, {"match": "lemma"})],
)
def test_it_finds_what_a_scan_of_its_text_finds(site, client, hits, seed, parameters):
    random = Random(seed)
    site.ingest(site.write("a.xml", critical_edition(random, parameters.get("match") == "lemma")))
    for id in SIGLA:
        text = client.get("/documents/a.txt", {"version": id}).text

        def hits_of(query, id=id, **more):
            return hits(query, version=id, **parameters, **more)

        assert_finds_its_text(text, hits_of, random, 10)


def test_it_searches_each_document_that_has_the_version(gates, hits, matches):
    assert [h["document"] for h in hits("door", version="B", order="position")] == [
        "first",
        "second",
    ]
    assert matches("door", version="B", document="second") == ["door"]
    assert matches("gate OR seaman", version="B") == matches("door", version="A") == []
    assert matches("old NOT gate", version="B") == ["old"]
    assert matches("seafar*", version="B") == matches("seafaerr~", version="B") == ["seafarer"]
    assert [len(hits(q, version="C", spelling="exact")) for q in ("Hatch", "hatch")] == [1, 0]
    assert matches("door OR gloss", version="A", scope="all") == ["gloss"]


def test_no_passage_is_read_to_count_the_words_of_a_version(gates, monkeypatch):
    monkeypatch.setattr(counting, "candidates", None)
    searches = (counting.Search(Criteria("seafarer", version=id)) for id in ("", "A", "B"))
    assert [search.count().total for search in searches] == [0, 0, 1]


@pytest.mark.parametrize(
    ("parameters", "error"),
    [
        ({"version": "Z"}, "has the version Z. Choose one of A, B, C, or leave it out."),
        ({"version": "C", "document": "first"}, "has the version C. Choose one of A, B, or"),
        ({"version": "A", "document": "plain"}, "has the version A. Leave it out."),
        ({"version": "A", "scope": "paratext"}, "A version has only text and notes."),
    ],
)
def test_a_version_that_cannot_be_searched_is_refused(gates, client, parameters, error):
    for path in ("/search", "/api/search", "/search.csv"):
        response = client.get(path, {"q": "door", **parameters})
        assert (response.status_code, error in response.text) == (400, True)


def test_a_replaced_document_takes_its_versions_with_it(gates, site):
    site.publish("<p>one door</p>", "second")
    assert sorted(Version.objects.values_list("name", flat=True)) == ["A", "B"]


@pytest.mark.parametrize("absent", ["", "<rdg wit='#B' type='lacuna'/>"])
@pytest.mark.parametrize("match", ["", "lemma"])
def test_no_phrase_runs_across_what_is_unknown_or_lacking(site, matches, absent, match):
    middle = f"<w lemma='b'><app><lem wit='#A'>b</lem>{absent}</app></w>"
    site.publish(f"<p>{ALL} <w lemma='a'>a</w> {middle} <w lemma='c'>c</w></p>")
    assert matches('"a * c"', version="A", match=match) == ["a b c"]
    for query in ('"a c"', '"a * c"', '"a c"~5', "b", '"a ? c"'):
        assert matches(query, version="B", match=match) == []


def test_a_hit_leads_to_the_version_with_its_words_marked(gates, client, hits):
    (hit,) = hits('"old door fell"', version="B")
    assert (hit["version"], hit["before"], hit["after"]) == ("B", "the ", " seafarer")
    page = html.fromstring(client.get(hit["url"]).text)
    assert "".join(page.xpath("//mark//text()")) == "old door fell"
    cited = html.fromstring(client.get(hit["ref_url"], follow=True).text)
    assert "door" in words(cited.find(".//article"))
    assert "gate" not in words(cited.find(".//article"))
    table = client.get("/search.csv?q=seafarer&version=B").text.splitlines()
    assert [(row["match"], row["version"]) for row in csv.DictReader(table)] == [("seafarer", "B")]


def test_the_page_offers_the_versions_and_keeps_the_choice(gates, client):
    def offered(query):
        return visit(client, query).xpath("//select[@name='version']/optgroup/option/@value")

    assert offered("") == ["A", "B", "C"]
    assert offered("?document=second") == offered("?q=door&document=second") == ["B", "C"]
    assert offered("?q=door&document=plain") == []
    page = visit(client, "?q=door&version=B")
    assert dict(page.find_class("query")[0].form_values())["version"] == "B"
    assert "in the 2 documents that have it" in words(page.find_class("searched-version")[0])
    links = page.xpath("//*[@class='results']//a[not(starts-with(@href, '#'))]")
    assert [words(a) for a in links if "version=B" not in a.get("href")] == [
        "Search the edited text"
    ]
    assert page.xpath("//div[h2='Document']//*[@class='count']/text()") == ["1", "1"]


def test_a_translation_is_stemmed_in_its_own_language(site, client, find, matches):
    site.publish(
        "<div type='edition' xml:lang='de'><p>Steine</p></div>"
        "<div type='translation' xml:lang='fr'><p>ils chantaient</p></div>"
        "<div type='translation'><p>they sing</p></div>"
    )
    assert matches("chanter OR Stein", version="fr", match="stem") == ["chantaient"]
    unstemmed = (find("a", version=id, match="stem") for id in ("fr", "translation"))
    assert [answer["documents_without_stemmer"] for answer in unstemmed] == [0, 1]
    assert visit(client, "?q=ils&version=fr").xpath("//a[@class='hit']/@lang") == ["fr"]
    assert "(language not stated)" in words(visit(client, "?q=a&version=translation&match=stem"))


def test_a_lemma_is_shown_in_the_level_that_is_searched(site, matches):
    forms = "<me:facs>oc</me:facs><me:dipl>ok</me:dipl><me:norm>og</me:norm>"
    site.publish(f"<p xmlns:me='http://www.menota.org/ns/1.0'><w lemma='ok'>{forms}</w></p>")
    found = [matches("ok", version=id, match="lemma") for id in ("facs", "dipl", "norm")]
    assert found == [["oc"], ["ok"], ["og"]]
    assert matches("oc", version="norm") == []


def test_a_hamza_may_be_typed_in_either_way(site, matches):
    site.publish(f"<p>{app('A:qawl', 'B:masʾala')}</p>")
    assert matches("mas'ala", version="B") == matches("masala", version="B") == ["masʾala"]


def test_there_may_be_more_witnesses_than_an_integer_has_bits(site, matches):
    readings = (f"W{n}x:<w lemma='l{n}x'>v{n}</w>" for n in range(1, 70))
    site.publish(f"<p><w lemma='a'>a</w> {app('W0:b', *readings)}</p>")
    assert matches('"a v69"', version="W69x") == ["a v69"]
    assert matches('"a l69x"', version="W69x", match="lemma") == ["a v69"]


def surface(name, kind):
    line = f"<zone xml:id='{name}-line' type='line' ulx='1' uly='1' lrx='90' lry='20'/>"
    region = f"<zone type='{kind}' ulx='0' uly='0' lrx='95' lry='50'>{line}</zone>"
    graphic = f"<graphic url='https://example.org/{name}/info.json' width='99' height='99'/>"
    return f"<surface xml:id='{name}'>{graphic}{region}</surface>"


PAGES = (
    f"<facsimile>{surface('a', 'MainZone')}{surface('b', 'MarginTextZone')}"
    f"{surface('b2', 'MarginTextZone')}</facsimile>"
)


def turn(witness, page):
    return f"<pb edRef='#{witness}' facs='#{page}'/><lb edRef='#{witness}' facs='#{page}-line'/>"


def ink(hit):
    return [(region["page"], region["line"]) for region in hit["regions"]]


def test_a_witness_has_its_own_ink_or_none(site, hits):
    entry = app("A C:gate", "B:door")
    body = f"<p>{turn('A', 'a')}{turn('B', 'b')}the {entry} {turn('B', 'b2')}fell</p>"
    site.publish(body, pages=PAGES, header=listed("A", "B", "C"))
    found = {id: hits('"the * fell"', version=id)[0] for id in "ABC"}
    assert {id: (hit["page"], ink(hit)) for id, hit in found.items()} == {
        "A": (1, [(1, "a-line")]),
        "B": (2, [(2, "b-line"), (3, "b2-line")]),
        "C": (None, []),
    }
    assert all("/documents/test/?version=" in hit["url"] for hit in found.values())
    for zone, owner in (("MainZone", "A"), ("MarginTextZone", "B")):
        assert [id for id in "ABC" if hits("the", version=id, zone=zone)] == [owner]
    (variant,) = hits("door", scope="notes")
    assert (ink(variant), "/documents/test/?mark=" in variant["url"]) == ([(2, "b-line")], True)


def test_a_witness_that_silently_agrees_has_not_the_ink_of_the_lemma(site, hits):
    entry = "<app><lem facs='#a-line'>gate</lem><rdg wit='#A #B'>door</rdg></app>"
    body = f"<p>{turn('A', 'a')}{app('A B C:the')} {entry}</p>"
    site.publish(body, pages=PAGES, header=listed("A", "B", "C"))
    assert ink(hits("gate", version="C")[0]) == []


def test_the_ink_of_the_edited_text_is_no_witnesss(site, hits):
    body = f"<p><pb facs='#a'/><lb facs='#a-line'/>the {app('A:gate', 'B:door')}</p>"
    site.publish(body, pages=PAGES)
    assert ink(hits("the")[0]) == [(1, "a-line")]
    assert ink(hits("the", version="B")[0]) == [(1, None)]
