"""Ids, replacement and the report."""

import zipfile

import pytest
from PIL import Image

from bifolium.ingest.rebuilding import rebuild
from bifolium.ingest.removing import UnknownIdError, remove
from edition.models import Document
from edition.source.passages import Layer
from edition.storage.compressed_files import read_plain
from edition.text.layers import plain_text
from tests.sites import tei
from tests.systems import skip_on_windows

XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"'


def texts():
    return {
        document.id: plain_text(
            (row.content for row in document.passages.order_by("number")), Layer.READING
        ).strip()
        for document in Document.objects.all()
    }


def kinds(report):
    return {notice.concern.kind for notice in report.notices}


def corpus(*names):
    members = (tei(f"<p>{name}</p>").replace("<TEI ", f'<TEI xml:id="{name}" ') for name in names)
    return f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">{"".join(members)}</teiCorpus>'


@pytest.mark.parametrize(
    ("file", "id"),
    [
        ("Lettre à Élise.tei.xml", "lettre-à-élise"),
        ("1849.10.31.xml", "1849-10-31"),
        ("源氏_01.XML", "源氏_01"),
        pytest.param("???.xml", "document", marks=skip_on_windows("no name may have a ?")),
    ],
)
def test_an_id_is_the_slug_of_the_file_name(site, file, id):
    assert site.ingest(site.write(file, tei("<p>a</p>"))).added == [id]


def test_the_same_path_again_is_unchanged_or_replaced(site):
    assert site.publish("<p>one<lb facs='#lost'/></p>").added == ["test"]
    again = site.ingest()
    assert (again.unchanged, kinds(again)) == (["test"], {"dangling-pointer"})
    assert site.publish("<p>one<lb facs='#lost'/></p>").unchanged == ["test"]
    assert site.publish("<p>two</p>", title="Renamed").replaced == ["test"]
    assert texts() == {"test": "two"}


def test_a_moved_file_keeps_its_id(site):
    old = site.write("a/letter.xml", tei("<p>one</p>"))
    site.ingest()
    old.unlink()
    site.write("b/letter.xml", tei("<p>two</p>"))
    assert site.ingest().replaced == ["letter"]
    assert texts() == {"letter": "two"}


def test_another_document_of_the_same_name_never_overwrites(site):
    site.ingest(site.write("b/letter.xml", tei("<p>first</p>")))
    site.write("a/letter.xml", tei("<p>second</p>"))
    assert kinds(site.ingest()) == {"id-taken"}
    site.write("a/letter.xml", tei("<p>second, revised</p>"))
    assert site.ingest().replaced == ["letter-2"]
    assert texts() == {"letter": "first", "letter-2": "second, revised"}


def test_replace_takes_the_place_of_the_other(site):
    site.ingest(site.write("a/letter.xml", tei("<p>first</p>")))
    other = site.write("b/letter.xml", tei("<p>second</p>", title="Another"))
    assert site.ingest(other, replace=True).replaced == ["letter"]
    assert texts() == {"letter": "second"}


def test_a_copy_is_a_warning_and_no_second_document(site):
    for folder in "ab":
        site.write(f"{folder}/letter.xml", tei("<p>same</p>"))
    for _ in range(2):
        assert kinds(site.ingest()) == {"repeated-document"}
        assert texts() == {"letter": "same"}


def test_a_removed_id_is_kept_for_its_document(site):
    first = site.write("a/letter.xml", tei("<p>first</p>"))
    site.ingest(first)
    remove(["letter"])
    assert texts() == {}
    assert site.ingest(site.write("b/letter.xml", tei("<p>b</p>", title="B"))).added == ["letter-2"]
    assert site.ingest(first).added == ["letter"]


def test_removing_an_unknown_id_removes_nothing(site):
    site.publish("<p>a</p>", name="letter")
    with pytest.raises(UnknownIdError, match="Did you mean letter"):
        remove(["letter", "leter"])
    assert texts() == {"letter": "a"}


def test_one_document_of_a_corpus_can_be_removed_and_stays_so(site):
    site.ingest(site.write("all.xml", corpus("a", "b")))
    remove(["a"])
    rebuild()
    assert texts() == {"b": "b"}
    assert kinds(site.ingest()) == {"removed-document"}
    assert texts() == {"b": "b"}
    assert site.ingest(site.project / "all.xml").added == ["a"]


def test_a_document_that_leaves_its_file_stays_published(site):
    site.ingest(site.write("all.xml", corpus("a", "b")))
    assert kinds(site.ingest(site.write("all.xml", corpus("b")))) == {"document-left-file"}
    rebuild()
    assert texts() == {"a": "a", "b": "b"}


def test_a_refused_file_keeps_its_last_version_and_the_others_go_in(site):
    site.publish("<p>good</p>")
    site.write("test.xml", tei("<p>\nunclosed"))
    site.write("other.xml", tei("<p>other</p>"))
    (refusal,) = site.ingest().refusals
    assert (refusal.file.name, refusal.line) == ("test.xml", 5)
    assert "mismatch" in refusal.cause
    assert texts() == {"test": "good", "other": "other"}


def test_what_is_included_is_no_document_and_a_loose_fragment_is_reported(site):
    site.write("chapter.xml", "<div><p>included</p></div>")
    site.write("loose.xml", "<div><p>loose</p></div>")
    site.write("member.xml", tei("<p>member</p>"))
    site.write("book.xml", tei(f"<xi:include {XI} href='chapter.xml'/>"))
    site.write("set.xml", f"<teiCorpus {XI}><xi:include href='member.xml'/></teiCorpus>")
    for _ in range(2):
        assert [(n.concern.kind, n.file.name) for n in site.ingest().notices] == [
            ("loose-fragment", "loose.xml")
        ]
        assert texts() == {"book": "included", "member": "member"}


def test_a_change_in_an_included_file_or_a_new_image_is_noticed(site):
    site.publish(f"<pb facs='f1.png'/><xi:include {XI} href='part.xml'/>")
    for text in ("one", "two"):
        site.write("part.xml", f"<p>{text}</p>")
        assert (site.ingest().replaced, texts()) == (["test"], {"test": text})
    Image.new("L", (8, 9)).save(site.project / "f1.png")
    assert site.ingest().replaced == ["test"]
    assert Document.objects.get().pages.get().canvas.size == (8, 9)


def test_files_in_a_zip_are_known_by_the_zips_name(site):
    path = site.project / "export.zip"
    for text in ("one", "two"):
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("in/letter.xml", tei(f"<p facs='#lost'>{text}</p>"))
        assert site.ingest(path).notices[0].file == path / "in/letter.xml"
        assert texts() == {"letter": text}


@pytest.mark.parametrize("manner", ["dry_run", "strict"])
def test_a_dry_run_or_a_strict_one_with_warnings_stores_nothing(site, settings, manner):
    site.write("a.xml", tei("<p facs='#lost'>a</p>"))
    report = site.ingest(**{manner: True})
    assert (report.added, report.stored, texts()) == (["a"], False, {})
    assert not list(settings.SITE.files.glob("*/*"))


def test_a_lost_copy_is_made_again(site, settings):
    site.publish("<p>a</p>")
    (copy,) = settings.SITE.files.glob("*/*")
    copy.unlink()
    assert (site.ingest().unchanged, copy.is_file()) == (["test"], True)


def test_a_rebuild_needs_only_the_sites_copies(site, settings):
    Image.new("L", (8, 9)).save(site.write("scans/f1.png", b""))
    site.write("part.xml", "<p>part</p>")
    site.publish(f"<pb facs='F1'/><xi:include {XI} href='part.xml'/>")
    version = Document.objects.get().version
    site.project.rename(site.project.with_name("gone"))
    rebuild()
    assert Document.objects.get().version == version


def test_copies_that_nothing_needs_are_discarded(site, settings):
    for text in ("one", "two"):
        site.publish(f"<p>{text}</p>")
    (copy,) = settings.SITE.files.glob("*/*")
    assert read_plain(copy) == (site.project / "test.xml").read_bytes()
