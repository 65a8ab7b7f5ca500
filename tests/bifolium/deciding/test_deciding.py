"""A proposal is no fact until it is accepted, and then it is one everywhere."""

import re

import pytest
from django.conf import settings

from bifolium.ingest.decisions.settling import advice_on_proposals
from bifolium.releasing import release
from edition.models import Document, Stamp
from edition.storage.copies import Copies
from entities.decisions.models import DocumentState, MadeRecord, Proposal, StoredWording
from tests.bifolium.deciding.conftest import (
    LETTER,
    PAGES,
    Editor,
    annotated,
    content,
    proposed,
    undecided,
    without_proposals,
)
from tests.entities.files import cast, linked, person, register, select, warnings
from tests.sites import tei
from tests.texts import corpus

PUBLIC = """/documents/letter/ /documents/letter/pages/r/ /documents/letter.ttl
/documents/letter/pages/r/alto.xml /entities/person/ /entities/person/ada
/api/search?q=ferry&entity=person/ada /iiif/letter/manifest
/iiif/letter/canvas/r/mentions /entities.nt""".split()
BOXES = """SELECT ?who ?box { ?m oa:hasBody ?who ; oa:hasTarget/oa:hasSelector/rdf:value ?box }"""


def public():
    return {url: sorted(content(url).splitlines()) for url in PUBLIC}


def test_readers_get_what_they_would_without_the_proposals(letter):
    release("1")
    shown = public()
    dts = "/api/dts/document/?resource=http://testserver/documents/letter/"
    for url in ("/documents/letter.xml", "/releases/1/documents/letter.xml", dts):
        assert "like a daughter" in content(url)
        assert not re.search("persName|<date|bifolium", content(url), re.IGNORECASE)
    letter.publish(without_proposals(LETTER), "letter", pages=PAGES)
    assert public() == shown


def test_what_is_accepted_is_published_as_if_it_had_been_tagged(letter, editor):
    before = public()
    editor.decide("accept", "Ada", whole=True)
    editor.decide("accept", "14 May 1849")
    editor.decide("reject", "Quill")
    decided = public()
    assert [url for url in PUBLIC if decided[url] == before[url]] == []
    assert ("entities/person/ada", "xywh=10,60,790,40") in select(BOXES)
    assert "edith" not in content("/documents/letter.xml")
    assert undecided() == ["Marsh"]

    tagged = re.sub(r' resp="#bifolium" cert="high"( (ref="#ada"|when))', r"\1", LETTER)
    editor.send("undo"), editor.send("undo"), editor.send("undo")
    assert public() == before
    letter.publish(without_proposals(tagged), "letter", pages=PAGES)
    assert public() == decided


def test_a_proposal_in_the_header_dates_no_document(site):
    date = proposed("Whitsun", "", "date", "1849-05-27")
    report = site.publish(
        "<p>Dear Sir</p>",
        header=f"<profileDesc><creation>{date}</creation></profileDesc>",
    )
    assert warnings(report, "unread-proposal") == ["Whitsun"]
    assert Document.objects.get().date is None


def test_an_edition_without_proposals_keeps_nothing_and_serves_its_own_file(site):
    site.publish("<p>Dear   Sir</p>")
    assert content("/documents/test.xml") == tei("<p>Dear   Sir</p>")
    assert (DocumentState.objects.count(), StoredWording.objects.count()) == (0, 0)
    assert list(advice_on_proposals(["test"])) == []


def test_the_editor_is_led_to_the_groups(letter, editor, client):
    assert "5" in next(advice_on_proposals(["letter"]))
    assert "Proposals to decide: 5" in editor.client.get("/review/").content.decode()
    names = re.findall(r'groups/(\w+)/">\s*(?:<bdi>)?([^<\n]*)', editor.page())
    assert [name for _, name in names] == [
        *("Ada Marsh", "Dates in 1849", "Ada Marsh / Thomas Marsh", "Quill")
    ]
    assert "the ferry brought <mark>Ada</mark> home," in editor.page(f"groups/{names[0][0]}/")
    assert (
        editor.page("?q=thomas").count("groups/") == editor.page("?kind=date").count("groups/") == 1
    )
    pages = "documents/ documents/letter/ records/ records/ada/ lost/ choices decided.zip".split()
    for path in ("", f"groups/{names[0][0]}/", *pages):
        assert client.get(f"/review/_names/{path}").status_code == 302
    assert "login" in client.post("/review/_names/records/ada/", {"name": "x"}).url
    assert client.post("/review/_names/decisions").status_code == 403


def test_a_group_is_decided_but_for_those_that_already_are(letter, editor):
    revision = Stamp.read(Stamp.REVISION)
    editor.decide("reject", "Ada", 1)
    assert Stamp.read(Stamp.REVISION) == revision
    counts = editor.decide("accept", "Ada", whole=True)["counts"]
    assert (counts["accepted"], counts["rejected"], counts["undecided"]) == (1, 1, 0)
    assert linked("letter") == ["person/ada"]


def test_what_the_editor_was_not_shown_is_not_decided(letter, editor):
    old = Proposal.objects.filter(words="Ada").first()
    letter.publish(f"{LETTER}<p>Greet {proposed('Ada', '#ada')}.</p>", "letter", pages=PAGES)
    for which in ({"size": 2}, {"keys": [old.key]}):
        editor.send("decide", 409, verdict="accept", group=old.group, **which)
    assert linked("letter") == []


def test_candidates_need_a_choice_which_can_be_changed_and_undone(letter, editor):
    assert "Choose a record" in editor.decide("accept", "Marsh", status=409)["error"]
    assert "person/tom" in editor.page("choices?kind=persName&q=sieur+Thomas")
    editor.decide("accept", "Marsh", entity="person/tom")
    editor.decide("accept", "Marsh", entity="person/ada")
    assert linked("letter") == ["person/ada"]
    editor.decide("reopen", "Marsh")
    assert (linked("letter"), "Marsh" in undecided()) == ([], True)
    for expected in (["person/ada"], ["person/tom"], []):
        editor.send("undo")
        assert linked("letter") == expected
    editor.send("undo", 409)


def test_undoing_leaves_a_colleagues_later_decision(letter, editor, django_user_model):
    colleague = Editor(django_user_model.objects.create_user("colm"))
    editor.decide("accept", "Marsh", entity="person/tom")
    editor.decide("reopen", "Marsh")
    colleague.decide("accept", "Marsh", entity="person/ada")
    editor.send("undo")
    assert linked("letter") == ["person/ada"]


def test_a_new_record_is_made_corrected_and_undone(letter, editor, client):
    record = {"name": "Émile <Quill>", "birth": "1790", "identifier": "Q42"}
    editor.decide("accept", "Quill", record=record)
    assert linked("letter") == ["person/emile-quill"]
    page = content("/entities/person/emile-quill")
    assert all(each in page for each in ("Émile &lt;Quill&gt;", "1790", "wikidata.org/entity/Q42"))
    address = "/review/_names/records/emile-quill/"
    assert editor.client.post(address, {"name": "Émile Quille"}).status_code == 302
    assert "Émile Quille" in content("/entities/person/emile-quill")
    assert b"cannot be deleted" in editor.client.post(address, {"name": "x", "delete": ""}).content
    editor.send("undo")
    assert client.get("/entities/person/emile-quill").status_code == 410


def test_a_new_namesake_takes_nothing_from_a_record(letter, editor):
    editor.decide("accept", "Ada")
    editor.decide("accept", "Quill", element="placeName", record={"name": "Ada"})
    assert linked("letter") == ["person/ada", "place/ada-2"]


@pytest.mark.parametrize(
    "meaning",
    [
        {"record": {"name": " \x01"}},
        {"record": {"name": "Quill", "identifier": "12"}},
        {"element": "placeName", "record": {"name": "Quill", "latitude": "5"}},
        {"element": "date", "when": "1849-02-30"},
        {"element": "date", "when": "184"},
        {"element": "date", "when": "1850/1849"},
        {"entity": "person/nobody"},
    ],
)
def test_what_is_no_record_and_no_date_is_refused(letter, editor, meaning):
    assert editor.decide("accept", "Quill", status=409, **meaning)["error"]
    assert (len(undecided()), MadeRecord.objects.count()) == (5, 0)


def test_a_date_is_corrected(letter, editor):
    editor.decide("accept", "14 May 1849", when="1849-05-26")
    assert '<date when-iso="1849-05-26">14 May 1849</date>' in content("/documents/letter.xml")
    assert '"1849-05-26"' in content("/documents/letter.ttl")


def test_dates_without_a_year_are_accepted_as_they_are(site, editor):
    values = ("--02-29", "--03", "---31")
    site.publish(f"<p>{', '.join(proposed('then', '', 'date', each) for each in values)}</p>")
    editor.decide("accept", "then", whole=True)
    assert tuple(re.findall('when-iso="(.*?)"', content("/documents/test.xml"))) == values


def test_selected_words_settle_the_proposal_among_them(letter, editor):
    editor.tag("old", "Marsh", entity="person/tom")
    assert '<persName ref="#tom">old\nMarsh</persName>' in content("/documents/letter.xml")
    assert "Marsh" not in undecided()


def test_words_are_tagged_over_a_page_break_in_a_text_without_proposals(site, editor):
    site.publish("<pb/><p>We saw Thomas Mar-<fw>12</fw><pb/><lb/>sh there.</p>", "letter")
    text = content("/documents/letter.txt")
    editor.tag("Thomas", "Marsh", record={"name": "Thomas Marsh"})
    assert select("SELECT ?words { ?quote oa:exact ?words }") == ["Thomas Marsh"]
    assert content("/documents/letter.txt") == text


def test_a_choice_is_of_that_very_record_where_ids_are_alike(letter, editor):
    own = cast(person("tom", "Tom the ferryman"))
    letter.ingest(letter.write("letter.xml", annotated(LETTER, pages=PAGES, header=own)))
    editor.decide("accept", "Marsh", entity="person/tom")
    editor.decide("accept", "Quill", entity="person/letter/tom")
    assert linked("letter") == ["person/tom", "person/letter/tom"]


def test_a_group_spans_files_and_the_texts_of_a_corpus(letter, editor):
    def text(name):
        body = f"<p>{name} {name}: tell {proposed('Ada', '#ada')} of the {name}.</p>"
        return tei(body, title=name).replace("<TEI ", f'<TEI xml:id="{name}" ')

    letter.ingest(letter.write("both.xml", corpus("Both", text("tide"), text("wind"))))
    editor.decide("reject", "Ada", 2)
    editor.decide("accept", "Ada", whole=True)
    assert [len(linked(id)) for id in ("letter", "tide", "wind")] == [2, 0, 1]


def test_proposals_join_their_record_when_its_list_comes(site, editor):
    site.publish(f"<p>Greet {proposed('Ada', '#ada')}, our {proposed('Addy', '#ada')}.</p>")
    assert "does not have" in editor.page(f"groups/{Proposal.objects.first().group}/")
    editor.decide("accept", "Addy")
    assert '<persName ref="#ada">Addy' in content("/documents/test.xml")
    site.ingest(site.write("persons.xml", register(person("ada", "Ada Marsh"))))
    assert "Ada Marsh" in editor.page()
    assert linked() == ["person/ada"]


def test_an_outside_identifier_is_accepted_without_a_record(site, editor):
    site.publish(f"<p>Greet {proposed('Ada', 'viaf:4795364 wd:Q42')}.</p>")
    editor.decide("accept", "Ada")
    assert linked() == ["person/wikidata:Q42"]


def test_a_lost_copy_is_told_and_the_decision_kept(letter, editor):
    for copy in Copies(settings.SITE.files).folder.glob("*/*.xml.gz"):
        copy.unlink()
    assert "could not be published" in editor.decide("accept", "Ada")["status"]
    letter.ingest()
    assert linked("letter") == ["person/ada"]


def test_earlier_states_of_the_tei_are_not_kept(letter, editor):
    def copies():
        return len(list(settings.SITE.files.glob("*/*")))

    before = copies()
    editor.decide("accept", "Ada", 0)
    editor.decide("accept", "Ada", 1)
    assert copies() == before


@pytest.mark.parametrize(
    ("text", "first", "last"),
    [
        (f"{proposed('rue', '#ada')}{proposed('Sedaine', '#tom')}", "rue", "Sedaine"),
        (f"<roleName>Sr</roleName>{proposed('Quill', '#ada')}", "Quill", "Quill"),
        (f"{proposed('Quill', '#ada')}<date>1849</date>", "Quill", "Quill"),
    ],
)
def test_a_name_that_touches_another_brings_in_no_space(site, editor, text, first, last):
    site.publish(f"<p>At {text} then.</p>")
    before = content("/documents/test.txt")
    for words in {first, last}:
        editor.decide("accept", words)
    assert content("/documents/test.xml").count("<persName") == len({first, last})
    assert content("/documents/test.txt") == before
    for file in (*editor.download().values(), content("/documents/test.xml")):
        site.ingest(site.write("test.xml", file))
        assert content("/documents/test.txt") == before


def test_a_name_over_a_cited_line_leaves_it_citable(site, editor):
    lines = '<citeStructure unit="line" match="/TEI/text/body/p/lb" use="@n"/>'
    body = '<p><lb n="1"/>We saw Thomas Mar<lb n="2" break="no"/>sh <lb n="3"/>there.</p>'
    site.publish(
        body, "letter", header=f"<encodingDesc><refsDecl>{lines}</refsDecl></encodingDesc>"
    )
    before = [content(f"/documents/letter.txt?ref={n}") for n in "123"]
    editor.tag("Thomas", "Marsh", record={"name": "Thomas Marsh"})
    assert select("SELECT ?words { ?quote oa:exact ?words }") == ["Thomas Marsh"]
    assert [content(f"/documents/letter.txt?ref={n}") for n in "123"] == before
