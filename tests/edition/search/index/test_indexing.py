import shutil

import pytest

from edition.search.index import indexing
from edition.search.index.engines import tantivy
from edition.search.models import Lexicon
from tests.systems import changes_open_files


@pytest.fixture
def folder(site, settings):
    return settings.SITE.derived / "search"


def matches(answer):
    return sorted(hit["match"] for hit in answer["hits"])


def test_a_stale_index_hides_nothing_new_and_shows_nothing_old(site, find, folder, tmp_path):
    site.publish("<p>heron and crane</p>")
    shutil.copytree(folder, tmp_path / "old")
    site.publish("<p>egret and crane</p>")
    shutil.rmtree(folder)
    shutil.copytree(tmp_path / "old", folder)
    assert indexing.current_index() is None
    assert matches(find("heron OR egret OR crane")) == ["crane", "egret"]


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
        content = bytearray(files[index].read_bytes())
        content[len(content) // 2] ^= 1
        files[index].unlink()
        files[index].write_bytes(content)
        assert indexing.current_index() is None, files[index].name
        assert find("heron")["total"] == 1
        indexing.catch_up()
        assert indexing.current_index()


def test_changing_the_engine_replaces_the_index(site, find, folder):
    site.publish("<p>heron</p>")
    site.configure(search_engine="whoosh")
    indexing.catch_up()
    assert [path.name.partition("-")[0] for path in folder.iterdir()] == ["whoosh"]
    assert indexing.current_index()
    assert find("heron")["total"] == 1


def test_only_changed_passages_are_indexed_again(site, monkeypatch):
    site.publish("<p>bittern</p>", name="other")
    site.publish("<div><p>heron</p></div><div><p>crane</p></div>")
    update, seen = tantivy.update, []

    def watched(folder, removed, added):
        seen.append((len(removed), added := list(added)))
        update(folder, removed, added)

    monkeypatch.setattr(tantivy, "update", watched)
    site.publish("<div><p>egret</p></div><div><p>crane</p></div>")
    indexing.catch_up()
    ((removed, (added,)),) = seen
    assert (removed, added.texts["main"].split()[0]) == (1, "egret")


def test_what_a_killed_writer_left_is_cleared_away(site, find, folder):
    site.publish("<p>heron</p>")
    (current,) = folder.iterdir()
    current.rename(folder / "draft")
    indexing.catch_up()
    assert list(folder.iterdir()) == [current]
    assert find("heron")["total"] == 1


def test_the_lexicon_starts_afresh_with_the_site(site):
    site.publish("<p>heron</p>")
    site.publish("<p>egret</p>")
    assert Lexicon.objects.get().words.split() == ["egret"]
