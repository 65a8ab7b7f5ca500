"""An id follows its text."""

import shlex
import shutil
import zipfile
from datetime import date

import pytest
from django.conf import settings
from django.core.management import load_command_class
from django.utils import timezone

from bifolium.ingest.rebuilding import rebuild
from bifolium.ingest.removing import remove
from bifolium.models import Claim
from edition.models import Document
from tests.bifolium.identity.files import alto, corpus, kinds, letter, prose, shown
from tests.sites import tei


def works():
    rows = Document.objects.all()
    return {d.id: d.passages.order_by("number")[0].content.text.split()[0] for d in rows}


def follow_advice(site, report, kind):
    (notice,) = (notice for notice in report.notices if notice.concern.kind == kind)
    program, name, *arguments, option, home = shlex.split(notice.detail.split("`")[1])
    assert (program, option, home) == ("bifolium", "--home", str(settings.SITE.home))
    asked = load_command_class("bifolium", name).create_parser(program, name).parse_args(arguments)
    remove(asked.ids) if name == "remove" else site.ingest(*asked.paths, replace=asked.replace)


def test_namesakes_keep_their_ids_when_their_folder_is_renamed_and_another_comes_first(site):
    site.write("e/1850/001.xml", letter("first"))
    site.write("e/1851/001.xml", letter("second"))
    site.ingest()
    (site.project / "e").rename(site.project / "e2")
    site.write("e2/1849/001.xml", letter("earlier"))
    report = site.ingest(site.project / "e2")
    assert works() == {"001": "first", "001-2": "second", "001-3": "earlier"}
    assert report.as_json()["renamed"][0] == {
        "id": "001",
        "file": str(site.project / "e2/1850/001.xml"),
    }


@pytest.mark.parametrize("titled", [True, False])
def test_a_text_put_first_in_a_corpus_moves_no_id(site, titled):
    alpha, beta, new = (letter(n, n if titled else "Same") for n in ("alpha", "beta", "new"))
    site.ingest(site.write("corp.xml", corpus(alpha, beta)))
    site.ingest(site.write("corp.xml", corpus(new, alpha, beta)))
    rebuild()
    assert works() == {"corp-1": "alpha", "corp-2": "beta", "corp-1-2": "new"}


def test_a_position_in_a_corpus_does_not_pass_to_another_work(site):
    alpha, beta, gamma = (letter(name, name) for name in ("alpha", "beta", "gamma"))
    site.ingest(site.write("corp.xml", corpus(alpha, beta)))
    report = site.ingest(site.write("corp.xml", corpus(alpha, gamma)))
    assert kinds(report) == {"id-taken", "document-left-file"}
    assert works() == {"corp-1": "alpha", "corp-2": "beta", "corp-2-2": "gamma"}
    assert kinds(site.ingest()) == {"document-left-file"}
    assert site.ingest(prune=True).removed == ["corp-2"]


@pytest.mark.parametrize("content", [alto, letter])
def test_a_second_export_of_the_same_name_takes_nothing_away(site, content):
    for folder, name in (("z1", "first"), ("z2", "second")):
        with zipfile.ZipFile(path := site.write(f"{folder}/alto.zip", b""), "w") as archive:
            archive.writestr("alto.xml", content(name))
        site.ingest(path)
        path.unlink()
    assert works() == {"alto": "first", "alto-2": "second"}


def test_renumbered_and_corrected_letters_keep_their_ids(site):
    site.write("brief1.xml", letter("one"))
    site.write("brief2.xml", letter("two"))
    site.ingest()
    site.write("brief3.xml", letter("two").replace("</p>", " indeed</p>"))
    site.write("brief2.xml", letter("one", "A better title"))
    site.write("brief1.xml", letter("new"))
    assert kinds(site.ingest()) == {"id-taken"}
    assert works() == {"brief1": "one", "brief2": "two", "brief1-2": "new"}
    assert kinds(site.ingest()) == set()


def test_swapped_files_keep_their_ids_though_they_are_ingested_one_by_one(site):
    a, b = site.write("a.xml", letter("one")), site.write("b.xml", letter("two"))
    site.ingest()
    site.write("a.xml", letter("two"))
    site.write("b.xml", letter("one"))
    for path in (a, b):
        site.ingest(path)
        assert works() == {"a": "one", "b": "two"}


def test_another_text_at_the_same_path_replaces_with_a_warning_on_which_strict_fails(site):
    site.ingest(site.write("a.xml", letter("one")))
    site.write("a.xml", letter("two"))
    assert (kinds(site.ingest(strict=True)), works()) == ({"other-text"}, {"a": "one"})
    assert (site.ingest().replaced, works()) == (["a"], {"a": "two"})


def test_a_text_that_is_recognised_again_or_grows_is_no_other_text(site):
    words = prose("one", 200).split()
    site.publish(f"<p>{' '.join(words[:20])}</p>")
    assert kinds(site.publish(f"<p>{' '.join(words)}</p>")) == set()
    words[2::3] = (f"{word}x" for word in words[2::3])
    assert kinds(site.publish(f"<p>{' '.join(words)}</p>")) == set()


def test_a_file_that_is_split_keeps_its_id_though_the_other_part_is_longer(site):
    first, second = f"<p>{prose('one', 40)}</p>", f"<p>{prose('two', 120)}</p>"
    site.publish(first + second, name="a")
    site.write("a.xml", tei(first))
    site.write("b.xml", tei(second))
    site.ingest()
    assert works() == {"a": "one", "b": "two"}


def test_a_deleted_file_is_reported_until_it_is_pruned_and_may_come_back(site, client):
    site.write("a.xml", letter("one"))
    path = site.write("b.xml", letter("two", "The second"))
    site.ingest()
    path.unlink()
    for _ in range(2):
        assert kinds(site.ingest()) == {"file-gone"}
    assert site.ingest(site.project / "a.xml", prune=True).removed == []
    report = site.ingest(prune=True, strict=True)
    assert (report.removed, report.gone, report.stored) == (["b"], ["/documents/b/"], True)
    gone = f"“The second” was removed from this edition on {timezone.now().date()}."
    assert gone in client.get("/documents/b/").text
    site.write("c.xml", letter("two", "The second"))
    assert site.ingest().added == ["b"]
    assert shown(client, "/documents/b.txt") == "two"


def test_the_advice_for_a_deleted_file_or_list_takes_it_out(site):
    site.write("a.xml", letter("one"))
    persons = "<listPerson><person xml:id='p'><persName>Miller</persName></person></listPerson>"
    for name, content in (("b.xml", letter("two")), ("persons.xml", tei(persons))):
        path = site.write(name, content)
        site.ingest()
        path.unlink()
        follow_advice(site, site.ingest(), "file-gone")
        assert (kinds(site.ingest()), works()) == (set(), {"a": "one"})


def test_a_deleted_file_from_which_nothing_was_published_is_not_missed(site):
    site.write("a.xml", letter("one"))
    path = site.write("loose.xml", "<div><p>loose</p></div>")
    site.ingest()
    path.unlink()
    assert kinds(site.ingest()) == set()


def test_another_list_of_the_same_name_takes_no_record_away(site, client):
    for name in ("miller", "baker"):
        person = (
            f"<listPerson><person xml:id='{name}'><persName>{name}</persName></person></listPerson>"
        )
        site.ingest(path := site.write(f"{name}/persons.xml", tei(person)))
        path.unlink()
    assert client.get("/entities/person/miller").status_code == 200


def test_nothing_is_pruned_for_a_file_that_is_broken_or_a_folder_that_is_empty(site):
    path = site.write("a.xml", letter("one"))
    site.ingest()
    path.write_bytes(b"")
    assert site.ingest(prune=True).removed == []
    path.unlink()
    assert site.ingest(prune=True).removed == []


def test_what_is_gone_from_a_zip_is_pruned(site):
    for names in ("ab", "a"):
        with zipfile.ZipFile(path := site.project / "all.zip", "w") as archive:
            for name in names:
                archive.writestr(f"{name}.xml", letter(name))
        report = site.ingest(path, prune=True)
    assert (report.removed, works()) == (["b"], {"a": "a"})


def test_a_renamed_file_keeps_its_id_and_a_copy_is_skipped(site):
    old = site.write("letter4.xml", letter("one"))
    site.write("Copy of letter4.xml", letter("one"))
    assert kinds(site.ingest()) == {"repeated-document"}
    (site.project / "Copy of letter4.xml").unlink()
    old.rename(site.project / "1850-letter4.xml")
    report = site.ingest()
    assert (kinds(report), list(report.renamed)) == (set(), ["letter4"])
    assert works() == {"letter4": "one"}


def test_the_same_bytes_under_an_unrelated_name_are_published_with_a_warning(site):
    for name in ("letter1", "letter10"):
        site.write(f"{name}.xml", letter("one"))
    assert (kinds(site.ingest()), works()) == ({"same-file"}, {"letter1": "one", "letter10": "one"})


def test_the_advice_for_a_taken_id_gives_it_over_and_the_other_leads_there(site, client):
    site.ingest(site.write("old/letter2.xml", letter("one", "A title")))
    shutil.rmtree(site.project / "old")
    site.write("new/letter2.xml", letter("two", "Another"))
    follow_advice(site, site.ingest(), "id-taken")
    assert works() == {"letter2": "two"}
    response = client.get("/documents/letter2-2.txt?layer=diplomatic")
    assert (response.status_code, response.url) == (301, "/documents/letter2.txt?layer=diplomatic")
    assert kinds(site.ingest()) == set()


def test_a_removed_document_is_gone_on_every_route_and_its_folder_does_not_bring_it_back(
    site, client
):
    site.publish(f"<pb xml:id='p'/><p>{prose('one')}</p>", title="Gone &lt;b>")
    remove(["test"])
    rebuild()
    report = site.ingest()
    for address in (
        *(f"/documents/test{rest}" for rest in ("/", ".txt", ".xml", ".ttl", "/pages/p/", "/at/1")),
        *("/api/documents/test", "/iiif/test/manifest", "/iiif/test/canvas/p"),
        "/api/dts/document/?resource=http://testserver/documents/test/",
    ):
        response = client.get(address)
        assert (response.status_code, "Gone" in response.text) == (410, True), address
        assert "json" in response["Content-Type"] or "<b>" not in response.text
    assert client.get("/documents/never/").status_code == 404
    follow_advice(site, report, "removed-document")
    assert works() == {"test": "one"}


def test_a_removed_id_does_not_pass_to_another_text_at_its_path(site, client):
    site.ingest(site.write("a.xml", letter("one")))
    remove(["a"])
    site.ingest(site.write("a.xml", letter("two")))
    assert (works(), shown(client, "/documents/a.txt")) == ({"a-2": "two"}, 410)


def test_the_day_changes_only_with_the_wording(site):
    def changed_after(body):
        Claim.objects.update(changed_on=date(2020, 1, 1))
        site.publish(body)
        return Document.objects.get().changed_on != date(2020, 1, 1)

    assert changed_after("<p>to the miller</p>")
    assert not changed_after("<p>to   the\n<persName>miller</persName></p>")
    assert not changed_after("<p>to\xa0the miller</p>")
    rebuild()
    assert Document.objects.get().changed_on == date(2020, 1, 1)
    assert changed_after("<p>to the Miller</p>")
    assert changed_after("<p>to the <del>Miller</del></p>")
