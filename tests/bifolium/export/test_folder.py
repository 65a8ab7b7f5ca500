"""What an export does to its folder, and what it leaves alone."""

import pytest
from django.core.management import CommandError, call_command

from bifolium.export import record, report
from bifolium.export.folder import Folder
from bifolium.export.hosting import public_url
from bifolium.export.problems import ExportError
from tests.systems import link


def write(path, files, finish=True):
    folder = Folder(path)
    folder.write([(name, content.encode()) for name, content in files.items()])
    if finish:
        folder.finish()
    return folder


def tree(path):
    found = {each.relative_to(path).as_posix(): each for each in path.rglob("*")}
    return {n: each.is_file() and each.read_text() for n, each in found.items() if n != record.NAME}


def test_a_folder_with_other_things_is_refused_untouched(tmp_path):
    (tmp_path / "thesis.docx").write_text("mine")
    with pytest.raises(ExportError, match=r"holds other things .* thesis\.docx"):
        Folder(tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["thesis.docx"]


def test_only_what_an_export_wrote_is_changed_or_removed(tmp_path):
    (tmp_path / ".git").mkdir()
    (tmp_path / "CNAME").write_text("example.org")
    write(tmp_path, {"same": "1", "a/changed": "1", "a/b/gone": "1", "c/gone": "1"})
    (tmp_path / "c/mine").write_text("mine")
    folder = write(tmp_path, {"same": "1", "a/changed": "2"})
    assert (folder.changed, folder.removed, folder.others) == (1, 2, ["c/mine"])
    folders = dict.fromkeys((".git", "a", "c"), False)
    assert tree(tmp_path) == folders | {
        "CNAME": "example.org",
        "same": "1",
        "a/changed": "2",
        "c/mine": "mine",
    }
    with pytest.raises(ExportError, match="mine is in the way"):
        write(tmp_path, {"c/mine": "ours"})
    assert write(tmp_path, {}).others == ["c/mine"]


def test_an_interrupted_export_is_mended_by_the_next(tmp_path):
    write(tmp_path / "whole", {"a/1": "one", "new": "n"})
    write(tmp_path / "cut", {"a/1": "one", "old": "o"})
    write(tmp_path / "cut", {"b/meanwhile": "m", "new": "n"}, finish=False)
    (tmp_path / "cut/a/1").write_text("on")
    (tmp_path / "cut" / record.PARTIAL).write_text("half")
    with (tmp_path / "cut" / record.NAME).open("a") as file:
        file.write("0000")
    assert not Folder(tmp_path / "cut").keep("a/1")
    write(tmp_path / "cut", {"a/1": "one", "new": "n"})
    assert tree(tmp_path / "cut") == tree(tmp_path / "whole")
    assert len({(each / record.NAME).read_bytes() for each in tmp_path.iterdir()}) == 1


def test_a_file_may_become_a_folder_and_a_name_change_its_capitals(tmp_path):
    write(tmp_path, {"Anna/x": "1", "a": "1", "b/c": "1"})
    write(tmp_path, {"anna/x": "2", "a/b": "2", "b": "2"})
    assert tree(tmp_path) == {"anna": False, "anna/x": "2", "a": False, "a/b": "2", "b": "2"}
    with pytest.raises(ExportError, match="in the way of B"):
        write(tmp_path, {"b": "2", "B": "3"})


def test_neither_a_link_nor_the_record_leads_out_of_the_folder(tmp_path):
    out, outside = tmp_path / "out", tmp_path / "outside"
    write(outside, {"x": "precious"})
    write(out, {"a/x": "1", "b": "1"})
    for name, target in (("a", outside), ("b", outside / "x")):
        (out / name).rename(tmp_path / name)
        link(out / name, target)
    record.Record(out).announce(["../outside/x", str(outside / "x")])
    for name in ("a/x", "b"):
        with pytest.raises(ExportError, match="in the way"):
            write(out, {name: "2"})
    write(out, {})
    assert tree(outside) == {"x": "precious"}


def test_the_report_names_broken_links_and_the_limits_that_are_passed(tmp_path):
    folder = write(tmp_path, {"index.html": ""})
    assert report.Report.of(folder, "", {"index.html": "/"}, []).warnings == []
    folder.sizes |= {f"{n}/info.json": 10_000 for n in range(100_000)} | {"dump": 10**8 + 1}
    said = report.Report.of(folder, "", {"lost": "/about/"}, [])
    lost, size, count, largest = said.warnings
    assert lost == "/about/ links to lost, which the site does not have."
    assert "Broken: 1." in said.summary
    assert "1.10 GB" in size
    assert "--images whole" in size
    assert "200,003 files and folders" in count
    assert largest.startswith("dump has 100.0 MB")


@pytest.mark.parametrize(
    ("typed", "url"),
    [
        ("https://Example.org:443/", "https://example.org"),
        ("http://example.org:8080/~ada/my edition/", "http://example.org:8080/~ada/my%20edition"),
        ("https://bücher.example/édition", "https://xn--bcher-kva.example/%C3%A9dition"),
    ],
)
def test_the_base_url_has_one_spelling(typed, url):
    assert public_url(typed) == public_url(url) == url


@pytest.mark.parametrize(
    "url", ["example.org", "/x", "ftp://x.org", "https://", "https://x.org/?a", "https://a:b@x.org"]
)
def test_a_base_url_that_cannot_be_is_refused_before_anything_is_written(exported, tmp_path, url):
    with pytest.raises(ExportError, match="--base-url cannot be"):
        exported(url)
    assert not (tmp_path / "www").exists()


def test_the_command_does_not_export_into_the_sites_own_files(site, settings, monkeypatch):
    monkeypatch.setattr("bifolium.folder.exists", lambda: True)
    with pytest.raises(CommandError, match="within the site's own") as refusal:
        call_command("export", settings.SITE.home / "static/out", base_url="https://example.org")
    assert refusal.value.returncode == 2
