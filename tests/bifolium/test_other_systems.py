"""What Windows and macOS do differently, brought about on whatever system runs the tests."""

import multiprocessing
import os
from pathlib import Path

import pytest
from watchfiles import Change

from bifolium import terminal, watching
from bifolium.ingest.stored_sources import StoredSource
from edition.models import Document
from edition.source.problems import RefusalError
from edition.storage.copies import Copies
from tests.sites import tei
from tests.systems import link, move_home


def test_wildcards_and_the_home_folder_are_expanded(tmp_path, monkeypatch):
    move_home(monkeypatch, tmp_path)
    (folder := tmp_path / "Letters [copy]").mkdir()
    for name in ("b.xml", "a.xml", "c.txt"):
        (folder / name).touch()
    pattern = os.sep.join(("~", folder.name, "*.xml"))  # noqa: PTH118
    assert terminal.expand([pattern]) == [str(folder / "a.xml"), str(folder / "b.xml")]
    others = ["--iiif", "https://example.org/{name}?a=*", "absent*.none", ""]
    assert terminal.expand(others) == others


def test_workers_that_are_not_forked_read_the_same(site, monkeypatch):
    for number in range(16):
        site.write(f"{number}.xml", tei(f"<p>letter <persName>{number}</persName></p>"))
    spawn = multiprocessing.get_context("spawn")
    monkeypatch.setattr(multiprocessing, "get_context", lambda method: spawn)
    assert len(site.ingest().added) == 16
    assert site.publish("<p>letter <persName>3</persName></p>", name="3").unchanged == ["3"]


def respell(path, name):
    """A second name for one file, which a disk that ignores case gives it unasked."""
    if not (other := path.with_name(name)).exists():
        other.hardlink_to(path)
    return other


def test_a_file_named_in_another_case_keeps_its_id(site):
    path = site.write("letter.xml", tei("<p>before</p>"))
    site.ingest(path)
    path.write_text(tei("<p>after</p>"), encoding="utf-8")
    report = site.ingest(respell(path, "Letter.xml"))
    assert (report.added, report.replaced, report.notices) == ([], ["letter"], [])
    assert Document.objects.count() == 1


def test_two_files_that_differ_only_in_case_stay_two(site):
    site.ingest(site.write("letter.xml", tei("<p>one</p>")))
    if (site.project / "Letter.xml").exists():
        pytest.skip("this disk ignores case")
    assert site.ingest(site.write("Letter.xml", tei("<p>two</p>"))).added == ["letter-2"]


def test_names_that_a_disk_confuses_never_overwrite_a_copy(tmp_path):
    copies = Copies(tmp_path / "files")
    one, two = (copies.add_bytes(content, ".xml") for content in (b"one", b"two"))

    def lay_out(second, root):
        files = {"a.xml": one, "./a.xml": second}
        return StoredSource("tei", "a", "a.xml", [], files, [], False, "").lay_out(copies, root)

    assert lay_out(one, tmp_path / "same").path.read_bytes() == b"one"
    with pytest.raises(RefusalError, match="cannot tell its name"):
        lay_out(two, tmp_path / "different")
    assert copies.read(one) == b"one"


def test_the_sites_own_files_are_not_watched_behind_a_link(site, settings, tmp_path):
    real = settings.SITE.files
    link(tmp_path / "link", settings.SITE.home)
    site.configure(home=tmp_path / "link")
    assert not watching._matters(Change.added, str(real / "ab/abc.xml"))
    assert watching._matters(Change.added, str(site.project / "a.xml"))


def test_the_index_deletes_no_link_to_a_segment_that_a_server_has_open(site, settings, monkeypatch):
    def unlink(path, missing_ok=False, usual=Path.unlink):
        if path.suffix == ".positions" and path.exists() and path.stat().st_nlink > 1:
            raise PermissionError(path)
        usual(path, missing_ok)

    monkeypatch.setattr(Path, "unlink", unlink)
    site.publish("<p>the first</p>", name="one")
    site.publish("<p>the second</p>", name="two")
    assert len(list(settings.SITE.derived.glob("search/*/*.positions"))) == 1
