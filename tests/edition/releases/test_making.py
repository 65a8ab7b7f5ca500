import sqlite3
import subprocess
from contextlib import closing

import pytest
from django.db import DatabaseError

from bifolium.releasing import release
from edition.releases.models import Piece, Release, ReleasedUnit, State
from edition.releases.names import ReleaseError
from tests.edition.releases.conftest import TIDES, copies, long_work, picture
from tests.sites import SAMPLE, tei


def counts():
    return [model.objects.count() for model in (Release, State, Piece, ReleasedUnit)]


@pytest.mark.parametrize(
    "name",
    [
        "",
        "a b",
        "a/b",
        "..",
        ".a",
        "a.",
        "a..b",
        "-a",
        "été",
        "a:b",
        "a\n",
        "x" * 65,
        "NUL",
        "com1.x",
        "index.html",
    ],
)
def test_a_name_must_do_in_an_address_and_on_any_disk(site, name):
    site.publish("<p>Low water</p>")
    with pytest.raises(ReleaseError, match="cannot be the name"):
        release(name)
    assert counts() == [0, 0, 0, 0]


def test_a_name_is_used_once_whatever_its_case(site):
    site.publish("<p>Low water</p>")
    release("Spring_1.0")
    with pytest.raises(ReleaseError, match=r"There is a release Spring_1\.0 already"):
        release("spring_1.0")


def test_an_empty_site_has_nothing_to_release(site):
    with pytest.raises(ReleaseError, match="no documents"):
        release("first")


def test_a_release_is_not_made_without_its_files(site, settings):
    site.publish("<p>Low water</p>")
    next(settings.SITE.files.glob("??/*")).unlink()
    with pytest.raises(ReleaseError, match="a file of test is missing"):
        release("first")


def test_a_release_of_an_unchanged_site_is_one_row(site, fetch):
    site.ingest(SAMPLE)
    release("first")
    (_, *before), files = counts(), sorted(copies())
    release("second")
    assert (counts(), sorted(copies())) == ([2, *before], files)
    assert fetch("/releases/second/documents/isaura.txt") == fetch("/documents/isaura.txt")


def test_the_parts_that_did_not_change_are_shared(site):
    site.publish(long_work())
    release("first")
    pieces = Piece.objects.count()
    site.publish(long_work("flood"))
    release("second")
    assert (pieces, Piece.objects.count()) == (5, 7), "the second part, and the Leiden text"


def test_each_release_has_the_documents_of_its_own_day(site, client):
    for name, word in (("first", "Low"), ("second", "High"), ("third", "Low")):
        site.publish(f"<p>{word} water</p>")
        site.publish(f"<p>New in the {name}</p>", name=name)
        release(name)
    texts = [
        client.get(f"/releases/{n}/documents/test.txt").text for n in ("first", "second", "third")
    ]
    assert texts == ["Low water\n", "High water\n", "Low water\n"]
    assert client.get("/releases/second/documents/third.txt").status_code == 404
    assert client.get("/releases/third/documents/first.txt").text == "New in the first\n"


def test_a_failure_at_the_last_step_leaves_no_release(site, monkeypatch):
    def fail(*arguments, **options):
        raise DatabaseError("disk is full")

    site.publish(TIDES)
    monkeypatch.setattr(Piece.objects, "bulk_create", fail)
    with pytest.raises(DatabaseError):
        release("first")
    assert counts() == [0, 0, 0, 0]


def test_includes_lists_of_entities_and_images_are_kept(site):
    include = '<include xmlns="http://www.w3.org/2001/XInclude" href="part.inc"/>'
    body = f'<pb facs="scan.png"/><p>&sea;</p><figure><graphic url="map.png"/></figure>{include}'
    files = {
        "test.xml": ('<!DOCTYPE TEI SYSTEM "own.dtd">' + tei(body)).encode(),
        "own.dtd": b'<!ENTITY sea "the sea">',
        "part.inc": b'<p xmlns="http://www.tei-c.org/ns/1.0">and the land</p>',
        "scan.png": picture("white"),
        "map.png": picture("blue"),
    }
    paths = [site.write(name, content) for name, content in files.items()]
    site.ingest(paths[0])
    release("first")
    site.publish("<p>Nothing of that</p>")
    assert set(files.values()) <= set(copies())


def test_the_command_says_what_it_did_and_a_killed_one_leaves_nothing(installation):
    assert "There is no site" in installation.run("release", "first", status=2)
    installation.ingest(SAMPLE)
    with closing(sqlite3.connect(installation.home / "bifolium.sqlite3")) as database:
        # Its last insertion then never ends, and it is killed with all the others written.
        database.execute(
            "CREATE TRIGGER stall AFTER INSERT ON releases_piece BEGIN SELECT count(*) FROM"
            " (WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT i FROM n); END"
        )
        process = installation.start("release", "first")
        try:
            while not is_locked(database):
                with pytest.raises(subprocess.TimeoutExpired):
                    process.wait(0.1)
        finally:
            process.kill()
            process.wait()
        database.execute("DROP TRIGGER stall")
        assert database.execute("SELECT count(*) FROM releases_state").fetchone() == (0,)
    assert "/releases/first/\nDocuments: 5." in installation.run("release", "first")
    assert "already" in installation.run("release", "FIRST", status=2)


def is_locked(database):
    database.execute("PRAGMA busy_timeout = 100")
    try:
        database.execute("BEGIN IMMEDIATE").execute("ROLLBACK")
    except sqlite3.OperationalError:
        return True
    return False
