"""One suite for all engines, each in a real server."""

import json
import shutil
import tomllib
from collections import Counter
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from random import Random
from urllib.parse import urlencode
from urllib.request import urlopen

import pytest
from filelock import FileLock

from tests.edition.search.generated import Edition, in_language, random_query, scan
from tests.edition.search.witnesses import assert_finds_its_text, critical_edition
from tests.sites import Installation, eventually, tei
from tests.systems import changes_open_files

CASES = tomllib.loads(Path(__file__).with_name("cases.toml").read_text(encoding="utf-8"))
EDITIONS = [Edition(Random(seed), f"random-{seed}") for seed in range(3)]
EDITIONS.append(TAGGED := Edition(Random(5), "random-tagged", is_tagged=True))
RANKED = {"a-once": "kestrel" + " and so on" * 40, "b-often": "kestrel, kestrel and kestrel"}


class Served:
    def __init__(self, installation, folder, cluster):
        self.installation, self.folder, self.cluster = installation, folder, cluster
        self.url = None

    def ingest(self, files):
        for name, content in files.items():
            (self.folder / f"{name}.xml").write_text(content, encoding="utf-8")
        self.installation.ingest(self.folder)

    def find(self, query, **parameters):
        with urlopen(f"{self.url}/api/search?{urlencode({'q': query, **parameters})}") as response:
            return json.load(response)

    def hits(self, query, **parameters):
        answer = self.find(query, **parameters)
        hits = answer["hits"]
        while answer["next"]:
            with urlopen(answer["next"]) as response:
                answer = json.load(response)
            hits += answer["hits"]
        assert (answer["total"], answer["exact"]) == (len(hits), True)
        return hits

    def is_ranked(self):
        """Only an index can put the better passage first."""
        hits = self.hits("kestrel")
        assert len(hits) == 4
        return hits[0]["document"] == "b-often"

    @contextmanager
    def mending_held_up(self):
        """Each of the server's processes mends in the background, and one may be late to it."""
        with ExitStack() as locks:
            locks.enter_context(FileLock(self.installation.home / "derived/search.lock"))
            if self.cluster:
                database = self.installation.environment["BIFOLIUM_DATABASE_URL"]
                connection = locks.enter_context(self.cluster.connect(database))
                connection.execute("SELECT pg_advisory_lock(hashtext('search index'))")
            yield


def bodies(cases):
    return {
        name: tei(case["body"], title=name, header=in_language(case.get("language")))
        for name, case in cases.items()
    }


@pytest.fixture(scope="module", params=["tantivy", "whoosh", "postgresql"])
def served(request, tmp_path_factory):
    settings, cluster = {"search_engine": request.param}, None
    if request.param == "postgresql":
        cluster = request.getfixturevalue("postgresql")
        settings["database_url"] = cluster.new_database()
    installation = Installation(tmp_path_factory.mktemp("site"), **settings)
    site = Served(installation, tmp_path_factory.mktemp("files"), cluster)
    ranked = {name: tei(f"<p>{text}</p>") for name, text in RANKED.items()}
    site.ingest(bodies(CASES) | ranked | {edition.name: edition.tei() for edition in EDITIONS})
    with installation.serving() as site.url:
        yield site


def check(served, cases):
    expected = {
        (name, scope, query): total
        for name, case in cases.items()
        for key, scope in (("finds", "main"), ("notes", "notes"), ("paratext", "paratext"))
        for query, total in case.get(key, {}).items()
    }
    found = {
        (name, scope, query): len(served.hits(query, scope=scope, document=name))
        for name, scope, query in expected
    }
    assert found == expected


def test_it_finds_what_a_reader_means(served):
    check(served, CASES)


@pytest.mark.parametrize("match", ["lemma", "stem"])
def test_it_finds_every_form_of_a_word(served, match):
    expected = {
        (name, query): forms
        for name, case in CASES.items()
        for query, forms in case.get(match, {}).items()
    }
    found = {
        (name, query): [hit["match"] for hit in served.hits(query, match=match, document=name)]
        for name, query in expected
    }
    assert found == expected
    assert found


def test_each_document_is_stemmed_in_its_own_language(served):
    hits = served.hits("chanter", match="stem", order="position")
    assert [(hit["document"], hit["match"]) for hit in hits] == [
        ("stems-french", "chantait"),
        ("stems-without-a-stemmer", "chanter"),
    ]


def test_the_shared_cases(served, shared):
    cases = tomllib.loads((shared / "cases.toml").read_text(encoding="utf-8"))
    served.ingest(bodies(cases))
    check(served, cases)


@pytest.mark.parametrize(
    ("match", "editions", "least"), [("", EDITIONS, 500), ("lemma", [TAGGED.as_lemmas()], 150)]
)
def test_it_agrees_with_a_brute_force_scan(served, match, editions, least):
    random, compared = Random(4), 0
    for _ in range(45):
        text, phrases, sought = random_query(random)
        scope = random.choice(["main", "main", "notes", "paratext", "all"])
        roles = ["main", "notes", "paratext"] if scope == "all" else [scope]
        expected = Counter(hit for e in editions for hit in scan(e, roles, phrases, sought))
        order = random.choice(["relevance", "position"])
        hits = served.hits(text, scope=scope, order=order, match=match)
        found = Counter((h["document"], h["page"], h["role"], lines(h)) for h in hits)
        assert found == expected, f"{text} in {scope}"
        compared += len(hits)
    assert compared > least


def test_it_finds_in_a_version_what_a_scan_of_its_text_finds(served):
    served.ingest({"critical": critical_edition(Random(0), is_tagged=True)})
    with urlopen(f"{served.url}/documents/critical.txt?version=B") as response:
        text = response.read().decode()
    for match in ("", "lemma"):
        assert_finds_its_text(text, partial(served.hits, version="B", match=match), Random(1), 12)


def lines(hit):
    return tuple(region["line"] for region in hit["regions"]) if hit["role"] == "main" else ()


def test_the_best_passage_comes_first_unless_order_is_by_position(served):
    assert served.is_ranked()
    assert served.find("kestrel", order="position")["hits"][0]["document"] == "a-once"


def test_a_running_server_follows_a_change(served):
    served.ingest({"changing": tei("<p>walrus ptarmigan</p>")})
    assert len(served.hits("walrus OR ptarmi*")) == 2
    served.ingest({"changing": tei("<p>narwhal ptarmigan</p>")})
    assert [hit["match"] for hit in served.hits("walrus OR narw* OR ptarmigan")] == [
        "narwhal",
        "ptarmigan",
    ]
    assert served.is_ranked()


@changes_open_files
@pytest.mark.parametrize("harm", ["deleted", "emptied"])
def test_it_answers_without_its_index_and_mends_it(served, harm):
    assert served.is_ranked()
    folder = served.installation.home / "derived" / "search"
    with served.mending_held_up():
        if served.cluster:
            verb = "DROP TABLE" if harm == "deleted" else "TRUNCATE"
            database = served.installation.environment["BIFOLIUM_DATABASE_URL"]
            served.cluster.execute(database, f"{verb} search_posting")
        elif harm == "deleted":
            shutil.rmtree(folder)
        else:
            for file in folder.glob("*/*"):
                if file.is_file():
                    file.write_bytes(b"")
        assert not served.is_ranked()
    eventually(served.is_ranked)
