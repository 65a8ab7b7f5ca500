"""Decisions are data: they outlast ingests and rebuilds, and go only with a purge."""

import re

import pytest
from django.apps import apps
from django.conf import settings
from lxml import etree

from bifolium.export.exporting import export
from bifolium.ingest.purging.erasing import purge
from bifolium.ingest.rebuilding import rebuild
from bifolium.ingest.removing import remove
from edition.models import Document
from edition.storage.compressed_files import read_plain
from entities.decisions.models import Decision, MadeRecord, Step, StoredWording
from entities.models import Entity
from tests.bifolium.deciding.conftest import (
    LETTER,
    PAGES,
    annotated,
    content,
    proposed,
    undecided,
    without_proposals,
)
from tests.edition.formats.pagefiles import assert_valid
from tests.entities.files import XINCLUDE, linked, person, register, warnings
from tests.sites import tei

DECIDED = ["person/ada", "person/quill"]


@pytest.fixture
def decided(letter, editor):
    editor.decide("accept", "Ada", 0)
    editor.decide("reject", "Ada", 1)
    editor.decide("accept", "Quill", record={"name": "Quill", "death": "1850-03"})
    editor.decide("accept", "14 May 1849")
    assert linked("letter") == DECIDED
    return letter


def save(site, body, name="letter.xml", **manner):
    site.write(name, annotated(body, pages=PAGES))
    return site.ingest(**manner)


def test_they_survive_a_correction_a_rebuild_and_other_proposals(decided):
    corrected = LETTER.replace("brought", "has carried").replace("loves", "loved")
    assert save(decided, corrected, strict=True).stored
    assert (linked("letter"), undecided()) == (DECIDED, ["Marsh"])
    assert StoredWording.objects.count() == 1
    rebuild()
    assert (linked("letter"), undecided()) == (DECIDED, ["Marsh"])
    assert save(decided, without_proposals(corrected)).notices == []
    assert (linked("letter"), undecided()) == (DECIDED, [])
    again = corrected.replace(f"sieur {proposed('Quill')}", proposed("sieur Quill", "#tom"))
    assert save(decided, again).notices == []
    assert (linked("letter"), undecided()) == (DECIDED, ["Marsh"])


def test_they_follow_a_file_that_is_renamed_and_corrected(decided):
    (decided.project / "letter.xml").unlink()
    save(decided, LETTER.replace("brought", "bore"), "moved/ferry.xml")
    assert linked(Document.objects.get().id) == DECIDED


def test_they_do_not_pass_to_another_document_of_the_same_name(decided):
    save(
        decided,
        LETTER + "<p>A postscript that makes it quite another text.</p>" * 9,
        "b/letter.xml",
    )
    rebuild()
    assert (linked("letter"), linked("letter-2")) == (DECIDED, [])


def test_one_whose_words_are_gone_is_reported_and_waits(decided, editor):
    changed = LETTER.replace(">Ada</persName> home", ">Ida</persName> home")
    for manner in ({"dry_run": True}, {"strict": True}, {}, {}):
        report = save(decided, changed, **manner)
        assert warnings(report, "lost-decision") == [
            "in letter, the words “Ada”, on which edith decided, are no longer there"
        ]
        assert report.stored == (not manner)
    assert linked("letter") == ["person/quill"]
    assert "brought <mark>Ada</mark> home" in editor.page("lost/")
    assert save(decided, LETTER).notices == []
    assert linked("letter") == DECIDED

    save(decided, changed)
    editor.send("discard", decision=Decision.objects.lost().get().id)
    assert decided.ingest().notices == []
    assert StoredWording.objects.count() == 1


def test_a_tag_in_the_file_comes_before_a_decision(decided):
    by_hand = LETTER.replace(proposed("Quill"), '<persName ref="#tom">Quill</persName>')
    (warning,) = warnings(save(decided, by_hand), "lost-decision")
    assert "“Quill”" in warning
    assert linked("letter") == ["person/ada", "person/tom"]


def test_a_decision_stays_with_its_person_whatever_the_id(decided):
    def listed(*records):
        return decided.ingest(decided.write("persons.xml", register(*records)), strict=True)

    assert listed(person("tom", "Ada Marsh"), person("ada", "Thomas Marsh")).stored
    assert linked("letter") == DECIDED
    assert listed(person("marsh1", "Ada Marsh"), person("ada", "Thomas Marsh")).stored
    assert Entity.objects.get(path=linked("letter")[0]).label == "Ada Marsh"


def test_a_decision_does_not_pass_to_a_namesake_of_a_removed_record(decided, editor):
    decided.ingest(decided.write("others.xml", register(person("ada", "Adalbert Stifter"))))
    assert linked("letter") == DECIDED
    remove(["persons"])
    assert linked("letter") == ["person/quill"]
    assert "The record is gone" in editor.page("lost/")


def test_a_purge_erases_them_with_the_records_that_no_other_needs(decided, editor, client):
    decided.publish("<p>Our Smee is well.</p>", "note")
    editor.decide("accept", "Marsh", record={"name": "Smee"})
    editor.tag("Smee", "Smee", "note", entity="person/smee")
    remove(["letter"])
    assert Decision.objects.filter(document="letter").count() == 5
    purge(["letter"])
    assert (linked("note"), Step.objects.count()) == (["person/smee"], 1)
    assert client.get("/entities/person/quill").status_code == 410
    rows = repr([list(model.objects.values_list()) for model in apps.get_models()]).encode()
    files = [read_plain(path) for path in settings.SITE.home.rglob("*") if path.is_file()]
    for stored in (rows, *files):
        assert not any(word in stored.lower() for word in (b"quill", b"daughter"))


def edition():
    urls = ("/documents/letter/", "/documents/letter/pages/r/", "/entities/person/quill")
    return [*map(content, urls), sorted(content("/entities.nt").splitlines()), undecided()]


def test_the_download_is_valid_and_says_who_decided(decided, editor, shared):
    editor.tag("ferry", "ferry", element="objectName", record={"name": "Ferry", "identifier": "Q9"})
    place = {"name": "Home", "latitude": "52.4", "longitude": "0.26", "identifier": "Q12"}
    editor.tag("home", "home", element="placeName", record=place)
    files = editor.download()
    assert set(files) == {"letter.xml", "made-in-review.xml"}
    for file in files.values():
        assert_valid(shared, file)
    root = etree.fromstring(files["letter.xml"])
    ids = {
        element.get("{http://www.w3.org/XML/1998/namespace}id"): element for element in root.iter()
    }
    names = [(e.text, ids[e.get("resp")[1:]].xpath("string()")) for e in root.iter("{*}persName")]
    assert names == [("Ada", "edith"), ("Marsh", "Proposed byBifolium"), ("Quill", "edith")]
    assert root.xpath("string(//*[@status='rejected'])").startswith("edith rejected “Ada”")


@pytest.mark.parametrize("is_new_site", [False, True])
def test_the_download_gives_the_same_edition(decided, editor, is_new_site):
    before, files = edition(), editor.download()
    if is_new_site:
        Step.objects.all().delete()
        MadeRecord.objects.all().delete()
        rebuild()
        assert linked("letter") == []
    for name, file in files.items():
        decided.write(name, file)
    assert decided.ingest().notices == []
    assert edition() == before
    assert editor.download()["letter.xml"].count(b"<change ") == 4
    assert not MadeRecord.objects.exists()


def exported(site, folder):
    site.configure(languages=("en",))
    return export(folder, "https://example.org/copy", "none")


def test_the_static_copy_has_only_what_is_accepted(decided, tmp_path):
    exported(decided, copy := tmp_path / "copy")
    sources = {path.name: path.read_bytes() for path in copy.glob("sources/*.xml")}
    assert sources["letter.xml"] == content("/documents/letter.xml").encode()
    assert sources["persons.xml"] == (decided.project / "persons.xml").read_bytes()
    assert b"Quill" in sources["made-in-review.xml"]
    for file in (path for path in copy.rglob("*") if path.is_file()):
        assert not re.search(rb'"#bifolium"|edith\b', file.read_bytes()), file


def test_the_static_copy_has_no_proposal_that_the_review_cannot_show(site, tmp_path):
    site.write("letter.xml", annotated(f"<p>Greet <del>{proposed('Ada')}</del> him.</p>"))
    site.ingest()
    assert undecided() == []
    exported(site, tmp_path / "copy")
    assert "<del>Ada</del>" in (tmp_path / "copy/sources/letter.xml").read_text()


def test_the_static_copy_has_no_name_that_was_taken_back(decided, editor, monkeypatch, tmp_path):
    monkeypatch.setattr("bifolium.deciding.review.endpoints.publish_soon", lambda: None)
    editor.decide("reopen", "Ada", 0)
    assert linked("letter") == DECIDED
    exported(decided, tmp_path / "copy")
    assert "#ada" not in (tmp_path / "copy/documents/letter.xml").read_text()


def test_recognised_pages_are_tagged_and_come_back_as_tei(site, editor, shared):
    for file in (shared / "corpus/lectaurep-page2tei/pagexml").glob("FRAN*"):
        site.write(f"register/{file.name}", file.read_bytes())
    (id,) = site.ingest().added
    editor.tag("Michel", "Paizeau", id, record={"name": "Michel Paizeau"})
    graph, files = sorted(content("/entities.nt").splitlines()), editor.download()
    Step.objects.all().delete()
    for name, file in files.items():
        assert_valid(shared, file)
        site.write(name, file)
    next(site.project.glob("register/FRAN*0.xml")).unlink(missing_ok=True)
    assert site.ingest().replaced == [id]
    assert sorted(content("/entities.nt").splitlines()) == graph


def test_a_downloaded_list_may_be_corrected_before_it_is_ingested(decided, editor):
    made = editor.download()["made-in-review.xml"].replace(b"1850-03", b"1851")
    assert decided.ingest(decided.write("made-in-review.xml", made), strict=True).stored
    assert linked("letter") == DECIDED
    assert "1851" in content("/entities/person/quill")


def test_the_download_keeps_included_files_and_a_projects_own_elements(site, editor):
    site.configure(elements={"verse": "l"})
    site.write(
        "lists/persons.xml",
        f'<listPerson xmlns="http://www.tei-c.org/ns/1.0">{person("ada", "Ada")}</listPerson>',
    )
    chapter = f"<verse>Greet {proposed('Ada', '#ada')} from me.</verse>"
    site.write("one.xml", f'<div xmlns="http://www.tei-c.org/ns/1.0">{chapter}</div>')
    listed = f'<standOff><include {XINCLUDE} href="lists/persons.xml"/></standOff>'
    site.write("book.xml", tei(f'<include {XINCLUDE} href="one.xml"/>', pages=listed))
    site.ingest()
    editor.decide("accept", "Ada")
    assert "<verse>Greet <persName" in content("/documents/book.xml")
    files = editor.download("?document=book")
    assert set(files) == {"book.xml", "one.xml"}
    assert b"<verse>Greet <persName" in files["one.xml"]
    Step.objects.all().delete()
    for name, file in files.items():
        site.write(name, file)
    site.ingest()
    assert linked("book") == ["person/ada"]


def test_the_download_leaves_surfaces_in_their_own_file(site, editor):
    site.write("scans.xml", re.sub("<text>.*</text>", "", tei("", pages=PAGES)))
    site.write("letter.xml", annotated(LETTER.replace('facs="#', 'facs="scans.xml#')))
    site.ingest()
    editor.decide("accept", "Ada")
    site.write("letter.xml", file := editor.download()["letter.xml"])
    site.ingest()
    assert list(Document.objects.values_list("id", "page_count")) == [("letter", 1)]
    assert b"<surface" not in file
