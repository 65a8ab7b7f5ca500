"""Whatever happens to an ingest or to derived data, readers get one whole version."""

import json
import shutil
import signal
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from urllib.parse import quote
from urllib.request import Request, urlopen

import pytest
from filelock import FileLock

from tests.sites import ROOT, SAMPLE, Installation, eventually, tei
from tests.systems import WINDOWS, changes_open_files

# Enough for the ingest to start workers.
LETTERS = 20
NAMES = """SELECT DISTINCT ?name { ?p a <http://www.cidoc-crm.org/cidoc-crm/E21_Person> ;
    <http://www.w3.org/2000/01/rdf-schema#label> ?name }"""

# On Windows, any such signal ends a process at once, and becomes its exit status.
KILL = signal.SIGTERM if WINDOWS else signal.SIGKILL
KILLED_STATUS = KILL if WINDOWS else -KILL

# The real command, killed on its first call of one function.
KILLED = f"""
import importlib, os, sys, django
os.environ["DJANGO_SETTINGS_MODULE"] = "bifolium.settings"
django.setup()
module, name = sys.argv.pop(1).split(":")
owner, ingest = importlib.import_module(module), os.getpid()
assert hasattr(owner, name)
setattr(owner, name, lambda *_: os.kill(ingest, {KILL:d}))
from bifolium.cli import main
main()
"""


def get(url):
    with urlopen(Request(url, headers={"Accept": "application/json"}), timeout=60) as response:
        return response.read().decode()


def names(url):
    rows = json.loads(get(f"{url}/sparql?query={quote(NAMES)}"))["results"]["bindings"]
    return {row["name"]["value"] for row in rows}


class Edition:
    """Letters whose text, and whose one person, are named after their version."""

    def __init__(self, folder):
        self.installation, self.files = Installation(folder / "site"), folder / "files"
        self.files.mkdir()
        self.version = 0
        self.url = None

    def revise(self):
        self.version += 1
        word = f"version{self.version}"
        header = f"<listPerson><person xml:id='p'><persName>{word}</persName></person></listPerson>"
        for number in range(LETTERS):
            body = f"<p>letter <persName ref='#p'>{word}</persName></p>"
            (self.files / f"letter{number}.xml").write_text(
                tei(body, header=header), encoding="utf-8"
            )
        return word

    def shown(self):
        """The version that text, search and graph all agree on."""
        word = get(f"{self.url}/documents/letter0.txt").split()[1]
        assert json.loads(get(f"{self.url}/api/search?q={word}"))["total"] == LETTERS
        assert json.loads(get(f"{self.url}/api/search?q=version*"))["total"] == LETTERS
        assert names(self.url) == {word}
        return word

    def complete(self):
        self.installation.ingest(self.files)
        assert self.shown() == f"version{self.version}"


@pytest.fixture(scope="module")
def edition(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("durable"))
    edition.revise()
    with edition.installation.serving(edition.files, command="publish") as edition.url:
        yield edition


@pytest.mark.parametrize(
    ("point", "is_committed"),
    [
        ("bifolium.ingest.reading.preparing:pack", False),
        ("bifolium.ingest.publishing:add_documents", False),
        ("entities.updating:update", False),
        ("edition.search.index.indexing:catch_up", True),
        ("entities.updating:catch_up", True),
        ("bifolium.ingest.pipeline:discard_unused", True),
    ],
)
def test_a_killed_ingest(edition, point, is_committed):
    if point.endswith(":pack") and sys.platform != "linux":
        pytest.skip("only a forked worker has the changed function")
    old, new = edition.shown(), edition.revise()
    command = [sys.executable, "-c", KILLED, point, "ingest", edition.files]
    killed = subprocess.run(command, cwd=ROOT, env=edition.installation.environment)
    assert killed.returncode == KILLED_STATUS
    assert edition.shown() == (new if is_committed else old)
    edition.complete()


@pytest.mark.parametrize("room", [100, 10_000], ids=["for copies", "for the database"])
def test_a_full_disk(edition, room):
    resource = pytest.importorskip("resource", reason="Windows cannot limit the size of files")

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    old = edition.shown()
    edition.revise()
    copies = set(edition.installation.home.glob("files/*/*"))
    output = edition.installation.run("ingest", edition.files, status=1, preexec_fn=limit)
    assert "run the command again" in output
    assert "Traceback" not in output
    assert set(edition.installation.home.glob("files/*/*")) == copies
    assert edition.shown() == old
    edition.complete()


def test_two_ingests_at_once_while_people_read(edition):
    old, new = edition.shown(), edition.revise()
    with ThreadPoolExecutor() as pool:
        ingests = [pool.submit(edition.installation.ingest, edition.files) for _ in range(2)]
        while not all(ingest.done() for ingest in ingests):
            answer = json.loads(get(f"{edition.url}/api/search?q=version*"))
            assert answer["total"] == LETTERS
            assert {hit["match"] for hit in answer["hits"]} in ({old}, {new})
            assert names(edition.url) in ({old}, {new})
    assert sorted(len(ingest.result()["replaced"]) for ingest in ingests) == [0, LETTERS]
    assert edition.shown() == new


@changes_open_files
def test_derived_data_that_is_deleted_or_damaged(edition, tmp_path):
    derived, version = edition.installation.home / "derived", edition.shown()
    # The server mends its index in the background. With the lock, it is not halfway through.
    lock = derived / "search.lock"
    with FileLock(lock):
        shutil.rmtree(derived.rename(tmp_path / "deleted"))
    assert edition.shown() == version
    eventually(lambda: edition.shown() and any(derived.glob("search/*")))
    with FileLock(lock):
        for path in (*set(derived.rglob("*")) - {lock}, lock):
            if path.is_file():
                path.unlink()
                path.write_bytes(b"damaged" * 100)
    assert edition.shown() == version
    with edition.installation.serving() as fresh:
        assert json.loads(get(f"{fresh}/api/search?q={version}"))["total"] == LETTERS
        assert names(fresh) == {version}
    edition.revise()
    edition.complete()


def test_a_copy_of_the_folder_is_a_backup(installation, tmp_path):
    originals = shutil.copytree(SAMPLE, tmp_path / "originals")
    installation.ingest(originals)
    backup = Installation(shutil.copytree(installation.home, tmp_path / "elsewhere é/site"))
    shutil.rmtree(originals)
    shutil.rmtree(installation.home)
    with backup.serving() as url:
        for _ in range(2):
            assert json.loads(get(f"{url}/api/search?q=astrolabe"))["total"]
            assert names(url)
            canvas = json.loads(get(f"{url}/iiif/isaura/manifest"))["items"][0]
            with urlopen(canvas["thumbnail"][0]["id"]) as image:
                assert image.headers["Content-Type"] == "image/jpeg"
            assert get(f"{url}/documents/isaura.xml") == (SAMPLE / "isaura.xml").read_text(
                encoding="utf-8"
            )
            backup.run("rebuild")


def test_an_ingest_beside_a_reader_does_not_stay_in_the_log(installation, tmp_path):
    """Only the last connection to close would copy it, and a server's never does."""
    letter, database = tmp_path / "letter.xml", installation.home / "bifolium.sqlite3"
    letter.write_text(tei("<p>Rain</p>", title="First"), encoding="utf-8")
    installation.run("ingest", letter)
    with closing(sqlite3.connect(database)) as reader:
        assert reader.execute("SELECT title FROM edition_document").fetchall() == [("First",)]
        letter.write_text(tei("<p>Rain</p>", title="Second"), encoding="utf-8")
        installation.run("ingest", letter)
        without_log = shutil.copyfile(database, tmp_path / "copy.sqlite3")
    with closing(sqlite3.connect(without_log)) as copy:
        assert copy.execute("SELECT title FROM edition_document").fetchall() == [("Second",)]
