import os
import shutil
import subprocess
import sys

import pytest
from django.db import transaction

from bifolium.ingest import publishing
from edition.search.hits import counting
from edition.search.index import drafts, indexing
from edition.search.index.engines import tantivy
from edition.search.index.opening import current_index
from edition.search.query.criteria import Criteria
from tests.sites import ROOT
from tests.systems import changes_open_files


@pytest.fixture
def folder(site, settings):
    return settings.SITE.derived / "search"


@pytest.fixture
def indexed(monkeypatch):
    """The texts that the engine is given."""
    write, texts = tantivy.write, []

    def watched(folder, removed, added):
        texts.extend(own["main"].strip() for _, own in added)
        write(folder, removed, added)

    monkeypatch.setattr(tantivy, "write", watched)
    return texts


def matches(answer):
    return sorted(hit["match"] for hit in answer["hits"])


def test_a_stale_index_hides_nothing_new_and_shows_nothing_old(site, find, folder, tmp_path):
    site.publish("<p>crane</p>", name="other")
    site.publish("<p>heron and crane</p>")
    shutil.copytree(folder, tmp_path / "old")
    site.publish("<p>egret and crane</p>")
    shutil.rmtree(folder)
    shutil.copytree(tmp_path / "old", folder)
    assert not current_index().is_current
    assert matches(find("heron OR egret OR crane")) == ["crane", "crane", "egret"]


def test_a_stale_index_still_counts_what_has_not_changed(site, monkeypatch):
    site.publish("<p>crane</p>", name="other")
    monkeypatch.setattr(indexing, "catch_up", lambda: None)
    site.publish("<p>crane</p>")
    load, read = counting.candidates, []
    monkeypatch.setattr(counting, "candidates", lambda c, ids: read.extend(ids) or load(c, ids))
    assert counting.Search(Criteria("crane")).count().total == 2
    assert len(read) == 1


def test_a_database_that_goes_back_in_time_is_not_taken_for_the_later_one(site, find, monkeypatch):
    site.publish("<p>crane</p>", name="other")
    with transaction.atomic():
        site.publish("<p>heron</p>")
        assert matches(find("heron")) == ["heron"]
        transaction.set_rollback(True)
    with monkeypatch.context() as patch:
        patch.setattr(indexing, "catch_up", lambda: None)
        site.publish("<p>egret egret</p>")
    for is_current in (False, True):
        assert current_index().is_current == is_current
        assert [find(word)["total"] for word in ("crane", "heron", "egret")] == [1, 0, 2]
        indexing.catch_up()


@changes_open_files
@pytest.mark.parametrize("engine", ["tantivy", "whoosh"])
def test_one_changed_byte_in_any_file_is_noticed_and_mended(site, find, folder, engine):
    site.configure(search_engine=engine)
    site.publish("<p>heron</p>")
    (current,) = folder.iterdir()
    for index in range(
        sum(bool(path.is_file() and path.stat().st_size) for path in current.iterdir())
    ):
        files = sorted(path for path in current.iterdir() if path.is_file() and path.stat().st_size)
        damage(files[index])
        assert not current_index().segments, files[index].name
        assert find("heron")["total"] == 1
        indexing.catch_up()
        assert current_index().is_current


def damage(path):
    content = bytearray(path.read_bytes())
    content[len(content) // 2] ^= 1
    path.unlink()
    path.write_bytes(content)


def test_damage_that_an_ingest_cannot_see_is_found_by_the_first_reader(site, find, folder):
    site.publish(f"<p>heron {'and so on ' * 20}</p>", name="other")
    (path,) = folder.glob("*/*.positions")
    before = path.stat()
    damage(path)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    site.publish("<p>heron</p>")
    assert not current_index().segments
    indexing.catch_up()
    assert (current_index().is_current, find("heron")["total"]) == (True, 2)


def test_changing_the_engine_replaces_the_index(site, find, folder):
    site.publish("<p>heron</p>")
    site.configure(search_engine="whoosh")
    indexing.catch_up()
    assert [path.name.partition("-")[0] for path in folder.iterdir()] == ["whoosh"]
    assert current_index().is_current
    assert find("heron")["total"] == 1


def test_only_changed_documents_are_indexed_again(site, folder, indexed):
    site.publish(f"<p>bittern {'and so on ' * 20}</p>", name="other")
    (segment,) = (path.stat() for path in folder.glob("*/*.positions"))
    site.publish("<p>heron</p>")
    site.publish("<p>egret</p>")
    assert indexed[1:] == ["heron", "egret"]
    assert any(os.path.samestat(segment, path.stat()) for path in folder.glob("*/*.positions"))
    ranked = current_index().ranker.ranked(["heron", "egret"], ["main"], None)
    assert len(next(ranked)) == 1


def test_many_small_changes_leave_few_segments_and_little_that_was_removed(site, find, folder):
    site.configure(search_engine="whoosh")
    for number in range(12):
        site.publish(f"<p>heron word{number}</p>", name=f"letter{number % 8}")
    assert len(current_index().segments) <= 3
    assert sum(len(segment.ids) for segment in current_index().segments) < 12
    assert matches(find("word*")) == sorted(f"word{number}" for number in range(4, 12))


def test_a_document_may_span_segments(site, find, monkeypatch):
    monkeypatch.setattr(drafts, "SEGMENT_SIZE", 3)
    for bird in ("heron", "egret"):
        site.publish(f"<p>{f'<pb/>{bird} and ' * 4}</p>")
    assert len(current_index().segments) == 4
    assert [find(query)["total"] for query in ("heron", "egret", '"and egret"')] == [0, 4, 3]


@pytest.mark.parametrize("many", [0, 9], ids=["in a new process", "in a fork"])
@pytest.mark.parametrize("is_committed", [True, False])
def test_a_large_ingest_is_indexed_before_the_commit(
    site, find, indexed, monkeypatch, is_committed, many
):
    site.publish("<p>heron</p>", name="other")
    site.publish("<p>crane</p>")
    monkeypatch.setattr(publishing, "_WORTH_A_PROCESS", 0)
    monkeypatch.setattr(publishing, "_MANY_DOCUMENTS", many)
    with monkeypatch.context() as patch, transaction.atomic():
        patch.setattr(indexing, "catch_up", lambda: None)
        site.publish("<p>egret</p>")
        transaction.set_rollback(not is_committed)
    site.publish("<p>stork</p>", name="later")
    assert indexed == ["heron", "crane"], "another process has done the others"
    found = matches(find("heron OR crane OR egret OR stork"))
    assert found == ["egret" if is_committed else "crane", "heron", "stork"]


def test_what_a_killed_writer_left_is_cleared_away(site, find, folder):
    site.publish("<p>heron</p>")
    (current,) = folder.iterdir()
    current.rename(folder / "draft")
    indexing.catch_up()
    assert list(folder.iterdir()) == [current]
    assert find("heron")["total"] == 1


def test_the_spellings_of_a_document_go_with_it(site, find):
    english = "<profileDesc><langUsage><language ident='en'/></langUsage></profileDesc>"
    site.publish("<p>loued</p>", name="old", header=english)
    for modern, total in (("loved", 1), ("liked", 0)):
        site.publish(f"<p>{modern}</p>", header=english)
        assert find("love", match="stem", document="old")["total"] == total


def test_an_ingest_does_not_wait_for_the_libraries_of_views(installation):
    script = (
        "import django, sys; django.setup(); import bifolium.urls, bifolium.ingest.pipeline;"
        " sys.exit(bool({'numpy', 'pydantic'} & sys.modules.keys()))"
    )
    environment = installation.environment | {"DJANGO_SETTINGS_MODULE": "bifolium.settings"}
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, env=environment, check=True)
