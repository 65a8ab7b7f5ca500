"""Copies of markup are compressed, and every reader gets the original's bytes."""

import gzip
import hashlib

import pytest

from bifolium.ingest.rebuilding import rebuild
from edition.source.problems import RefusalError
from edition.storage import copies as storage
from edition.storage.copies import Copies
from tests.sites import tei

LETTER = tei("<p>Dear friend, dear friend, dear friend.</p>").encode()


def kept(settings):
    (path,) = settings.SITE.files.glob("*/*")
    return path


@pytest.mark.parametrize("read_at_once", [10, 10_000])
def test_gzip_gives_back_the_file(tmp_path, monkeypatch, read_at_once):
    monkeypatch.setattr(storage, "_READ_AT_ONCE", read_at_once)
    (original := tmp_path / "Letter.XML").write_bytes(LETTER)
    name = Copies(tmp_path / "files").add_file(original)
    (path,) = tmp_path.glob("files/*/*")
    assert (name, path.name) == (f"{hashlib.sha256(LETTER).hexdigest()[:32]}.xml", f"{name}.gz")
    assert gzip.decompress(path.read_bytes()) == LETTER


@pytest.mark.parametrize("suffix", [".png", ".gz"])
def test_other_files_are_kept_as_they_are(tmp_path, suffix):
    copies, content = Copies(tmp_path), gzip.compress(LETTER)
    name = copies.add_bytes(content, suffix)
    assert copies.path(name).read_bytes() == copies.read(name) == content


@pytest.mark.parametrize("is_compressed", [True, False])
def test_either_kind_is_sent_rebuilt_from_and_discarded(site, client, settings, is_compressed):
    site.ingest(file := site.write("a.xml", LETTER))
    name = (path := kept(settings)).stem
    if not is_compressed:
        path.unlink()
        (path := path.with_name(name)).write_bytes(LETTER)
    rebuild()
    assert (site.ingest().unchanged, kept(settings)) == (["a"], path)
    response = client.get("/documents/a.xml")
    assert (response.getvalue(), response["ETag"]) == (LETTER, f'"{name}"')
    assert response["Content-Length"] == str(len(LETTER))
    file.write_bytes(LETTER.replace(b"Dear", b"Dearest"))
    site.ingest()
    assert kept(settings) != path


@pytest.mark.parametrize("length", [3, 60])
def test_a_copy_that_is_cut_short_is_told_and_written_again(site, settings, length):
    site.ingest(file := site.write("a.xml", LETTER))
    path = kept(settings)
    path.write_bytes(path.read_bytes()[:length])
    with pytest.raises(RefusalError, match="this copy is damaged"):
        rebuild()
    Copies(settings.SITE.files).add_file(file)
    assert gzip.decompress(path.read_bytes()) == LETTER


def test_a_copy_that_ends_in_zeros_is_not_sent_as_an_empty_file(site, client, settings):
    site.ingest(site.write("a.xml", LETTER))
    path = kept(settings)
    path.write_bytes(path.read_bytes()[:60] + bytes(60))
    with pytest.raises(RefusalError, match="this copy is damaged"):
        client.get("/documents/a.xml")
