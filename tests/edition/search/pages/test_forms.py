"""Every form of a word. What finds what is in index/cases.toml, for all engines."""

import pytest

from edition.search.models import Lexicon, Tokens
from tests.edition.search.generated import in_language
from tests.edition.search.pages.test_api import PAGES, boxes
from tests.edition.search.pages.test_page import visit, words


@pytest.fixture
def mixed(site):
    tagged = "<l n='1'><w lemma='gull'>gulls</w></l><l n='2'><w lemma='Gull1'>Gull</w></l>"
    site.publish(tagged, name="tagged", title="Tagged", header=in_language("en"))
    site.publish("<p>gulls</p>", name="english", title="Plain", header=in_language("en"))
    site.publish("<p>gulls gull</p>", name="latin", title="Old", header=in_language("la"))


def test_a_token_is_placed_like_any_hit(site, find):
    body = """<pb facs="#r"/><ab n="1"><lb facs="#r1"/><w facs="#w1" lemma="grey">Grey</w>
    <w facs="#w2" lemma="gull">gulls</w> <lb facs="#r2"/>in <w lemma="harbour">har<pb facs="#v"/>\
<lb facs="#v1"/>bours</w></ab><ab n="2">End</ab>"""
    site.publish(body, pages=PAGES)
    for lemma, form in (
        ("gull", "gulls"),
        ("harbour", "harbours"),
        ('"grey gull"', '"grey gulls"'),
    ):
        assert find(lemma, match="lemma")["hits"] == find(form)["hits"]
    assert boxes(find("harbour", match="lemma")) == [[10, 110, 800, 40], [20, 60, 800, 40]]


def test_a_token_has_the_role_that_its_zone_gives_it(site, find):
    pages = """<facsimile><surface xml:id="p"><zone type="MarginTextZone">
    <zone xml:id="l" type="DefaultLine"/></zone></surface></facsimile>"""
    site.publish('<pb facs="#p"/><p><lb facs="#l"/><w lemma="gloss">glosses</w></p>', pages=pages)
    assert [hit["role"] for hit in find("gloss", match="lemma", scope="all")["hits"]] == ["notes"]


def test_an_exact_lemma_is_the_whole_lemma_as_it_is_spelt(mixed, find):
    expected = {"gull": ["1"], "Gull1": ["2"], "Gull": [], "G*": ["2"]}
    found = {q: find(q, match="lemma", spelling="exact")["hits"] for q in expected}
    assert {q: [hit["ref"] for hit in hits] for q, hits in found.items()} == expected


def test_the_json_counts_the_documents_that_it_cannot_serve(mixed, find, client):
    answer = find("gull", match="lemma")
    assert (answer["total"], answer["documents_without_lemmas"]) == (2, 2)
    by_stem = client.get(answer["stem_url"]).json()
    assert (by_stem["total"], by_stem["documents_without_stemmer"]) == (4, 1)
    assert find("gull", match="lemma", language="en")["documents_without_lemmas"] == 1
    alone = find("gull", match="lemma", document="tagged")
    assert (alone["documents_without_lemmas"], alone["stem_url"]) == (0, None)


def test_the_page_names_them_and_offers_stems(mixed, client):
    (notice,) = visit(client, "?q=gull&match=lemma&spelling=exact").find_class("gap")
    assert words(notice).startswith("2 of 3 documents have no lemmas")
    by_stem = visit(client, notice.xpath(".//a[contains(., 'by stem')]/@href")[0])
    assert len(by_stem.find_class("hit")) == 4
    assert dict(by_stem.find_class("query")[0].form_values())["match"] == "stem"
    (notice,) = by_stem.find_class("gap")
    assert words(notice).startswith("1 of 3 documents has no stemmer")
    assert [words(item) for item in notice.iter("li")] == ["Old (Latin)"]
    assert not visit(client, "?q=gull&match=lemma&document=tagged").find_class("gap")


def test_nothing_is_kept_for_lemmas_that_a_document_lacks_or_has_lost(site, find):
    site.publish("<p><w lemma='gull'>gulls</w></p>")
    site.publish("<p><w lemma=''>gulls</w></p>")
    assert not Tokens.objects.exists()
    assert not Lexicon.objects.exists()
    assert find("gull", match="lemma")["documents_without_lemmas"] == 1


def test_the_lemmas_of_real_editions(site, shared, find):
    site.ingest(*(shared / "editions" / n for n in ("lemma-geste", "lemma-menota", "parallel-aed")))
    expected = {
        ("avoir", "transcr_fier_v"): 53,
        ("avoir", "ed_florencea"): 18,
        ("vita", "gks-2365-4to-vsp"): 19,
        ("tla:tla99060", ""): 4,
    }
    assert {k: find(k[0], match="lemma", document=k[1])["total"] for k in expected} == expected
