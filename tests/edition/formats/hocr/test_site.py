import gzip

import pytest
from django.core.management import CommandError, call_command
from PIL import Image

from bifolium.ingest.rebuilding import rebuild
from bifolium.watching import needs_ingest
from edition.models import Document
from tests.edition.formats.hocr.files import FERRY, MILL, TIDE, leaves
from tests.edition.formats.pagefiles import assert_valid, lay_out

LOG = leaves(TIDE, MILL, image="/tmp/log_jp2/log_000{}.jp2")


@pytest.fixture
def log(site):
    for number in (1, 2):
        Image.new("1", (2000, 3000)).save(site.write(f"log_jp2/log_000{number}.png", b""))
    path = site.write("log_chocr.html.gz", gzip.compress(LOG.encode()))
    report = site.ingest()
    assert (report.added, report.notices, report.refusals) == (["log"], [], [])
    return path


def test_a_book_is_read_searched_and_shown(log, client):
    assert client.get("/documents/log.txt").text.split() == f"{TIDE} {MILL}".split()
    assert client.get("/api/search?q=windmill").json()["total"] == 1
    canvases = client.get("/iiif/log/manifest").json()["items"]
    assert [(canvas["width"], canvas["height"]) for canvas in canvases] == [(2000, 3000)] * 2
    hits = client.get("/iiif/log/search/2?q=windmill").text
    assert f"{canvases[1]['id']}#xywh=400,200,180,80" in hits
    assert 'CONTENT="windmill"' in client.get("/documents/log/pages/log_0002/alto.xml").text


def test_a_rebuild_needs_only_the_sites_copies(site, log):
    version = Document.objects.get().version
    site.project.rename(site.project.with_name("gone"))
    assert rebuild() == []
    assert Document.objects.get().version == version


def test_a_book_that_is_cut_off_stays_as_it_was(site, log, client):
    log.write_bytes(gzip.compress(LOG[: LOG.index("granary")].encode()))
    (refusal,) = site.ingest(prune=True).refusals
    assert refusal.file == log
    assert "granary" in client.get("/documents/log.txt").text


def test_a_page_that_is_emptied_does_not_vanish_from_its_book(site, client):
    for number, text in enumerate((TIDE, MILL, FERRY)):
        site.write(f"log/f{number}.html", leaves(text))
    site.ingest()
    site.write("log/f1.html", "")
    assert "other-xml" in {notice.concern.kind for notice in site.ingest().notices}
    assert MILL in client.get("/documents/log.txt").text


@pytest.mark.parametrize("name", ["f1.hocr", "f1.HTM", "log_chocr.html.gz"])
def test_saving_a_file_is_a_reason_to_ingest(tmp_path, name):
    assert needs_ingest([tmp_path / name])


def test_convert_makes_valid_tei_and_alto(tmp_path, shared):
    folder = lay_out(tmp_path / "in", {"log.hocr": LOG, "ferry.html": leaves(FERRY, "")})
    call_command("convert", folder, "--to", "tei", "-o", tmp_path / "out.xml")
    call_command("convert", folder / "log.hocr", "--to", "alto", "-o", tmp_path / "alto")
    for path in (tmp_path / "out.xml", tmp_path / "alto/log_0002.xml"):
        assert_valid(shared, path.read_bytes())
        assert "windmill" in path.read_text("utf-8")


def test_convert_does_not_overwrite_a_repeat_that_it_passed_over(tmp_path):
    folder = lay_out(tmp_path / "in", {"log_hocr.html": LOG, "log_chocr.html": LOG})
    with pytest.raises(CommandError, match="never overwritten"):
        call_command("convert", folder, "--to", "text", "-o", folder / "log_chocr.html")
