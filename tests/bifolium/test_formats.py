"""A site of every released format opens, whole. Once released, its zip is never made again.

Each has a deed with an image, an include and a reviewed word; a second deed with a suffixed id; a
removed document; a list; an ALTO page; a fetched size; and an account. Their originals are gone.
"""

import json
import sqlite3
from contextlib import closing
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import urlopen
from zipfile import ZipFile

import pytest

from bifolium.folder import FORMAT
from tests.sites import Installation, tei

SITES = sorted(Path(__file__).with_name("formats").glob("*.zip"))


def get(url):
    with urlopen(url) as response:
        return response.read()


def test_every_format_has_its_site():
    assert {int(path.stem) for path in SITES} == set(range(1, FORMAT + 1))


@pytest.mark.parametrize("archive", SITES, ids=lambda path: path.stem)
def test_it_opens_and_can_be_rebuilt_and_added_to(installation, tmp_path, archive):
    with ZipFile(archive) as folder:
        folder.extractall(installation.home)
    with installation.serving() as url:
        for _ in range(2):
            documents = json.loads(get(f"{url}/api/documents"))["documents"]
            assert [document["id"] for document in documents] == ["deed", "deed-2", "ledger"]
            assert get(f"{url}/documents/deed.txt") == b"to the miller\nan included part\n"
            assert get(f"{url}/documents/ledger.txt") == b"two sacks\n"
            (hit,) = json.loads(get(f"{url}/api/search?q=miller"))["hits"]
            assert hit["regions"][0]["xywh"] == [38, 4, 38, 16], "as the editor mended it"
            assert json.loads(get(f"{url}/api/search?q=archive&scope=notes"))["total"] == 1
            recto, verso = json.loads(get(f"{url}/iiif/deed/manifest"))["items"]
            assert get(recto["thumbnail"][0]["id"]).startswith(b"\xff\xd8")
            assert (verso["width"], verso["height"]) == (300, 400)
            assert b"An early edition" in get(f"{url}/documents/deed/pages/recto/")
            assert f"<{url}/entities/person/miller>".encode() in get(f"{url}/entities.nt")
            with pytest.raises(HTTPError, match="410") as gone:
                get(f"{url}/documents/withdrawn/")
            gone.value.close()
            installation.run("rebuild")
    (tmp_path / "withdrawn.xml").write_text(tei("<p>Not the same</p>"), encoding="utf-8")
    assert installation.ingest(tmp_path / "withdrawn.xml")["added"] == ["withdrawn-2"]
    with closing(sqlite3.connect(installation.home / "bifolium.sqlite3")) as database:
        assert database.execute("SELECT username FROM auth_user").fetchall() == [("editor",)]


def tables(installation):
    """Their columns, keys and indexes. Django names an index after the table's history."""
    with closing(sqlite3.connect(installation.home / "bifolium.sqlite3")) as database:

        def facts(pragma, name, first=1):
            return {row[first:] for row in database.execute(f"PRAGMA {pragma}('{name}')")}

        def indexes(table):
            return {
                (*kind, frozenset(facts("index_info", name, 2)))
                for name, *kind in facts("index_list", table)
            }

        names = database.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        return {
            name: (facts("table_info", name), facts("foreign_key_list", name, 2), indexes(name))
            for (name,) in names
        }


def test_a_new_site_has_the_tables_that_the_migrations_make(installation, tmp_path):
    installation.home.mkdir()
    installation.run("migrate")
    (tmp_path / "deed.xml").write_text(tei("<p>A deed</p>"), encoding="utf-8")
    new = Installation(tmp_path / "new")
    new.ingest(tmp_path / "deed.xml")
    assert tables(new) == tables(installation)
    assert "No migrations to apply" in new.run("migrate")


def test_every_change_to_a_model_has_its_migration(installation):
    installation.home.mkdir()
    assert "No changes" in installation.run("makemigrations", "--check", "--dry-run")
