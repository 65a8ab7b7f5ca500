import os
import zipfile

import pytest
from django.core.management import CommandError, call_command
from lxml import etree

from tests.edition.formats.pagefiles import alto, assert_valid, block, lay_out, tei
from tests.systems import link

PAGES = {"f1.xml": alto(block("the har¬"), image="f1.jpg"), "f2.xml": alto(block("bour wall"))}


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    lay_out(tmp_path / "book", PAGES)


def convert(arguments):
    """The exit status."""
    try:
        call_command("convert", *arguments.split())
    except CommandError as error:
        return error.returncode
    return 0


def test_pages_to_tei_to_text(tmp_path):
    assert convert("book --to tei -o new/book.xml") == 0
    assert convert("new/book.xml --to text -o book.txt") == 0
    assert (tmp_path / "book.txt").read_text(encoding="utf-8") == "the harbour wall\n"


@pytest.mark.parametrize("to", ["alto", "page"])
def test_a_file_for_each_page(tmp_path, to):
    assert convert(f"book --to {to} -o out") == 0
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == list(PAGES)


def test_written_pages_sort_in_their_order(tmp_path):
    lay_out(tmp_path, {"a.xml": tei('<pb xml:id="title"/><p>a</p><pb xml:id="f1"/><p>b</p>')})
    assert convert("a.xml --to alto -o out") == 0
    assert sorted(p.name for p in (tmp_path / "out").iterdir()) == ["0001_title.xml", "0002_f1.xml"]


def test_several_documents(tmp_path, shared):
    lay_out(tmp_path / "other", {"f1.xml": alto(block("tide"))})
    assert convert("book other --to tei -o all.xml") == convert("all.xml --to page -o out") == 0
    assert_valid(shared, (tmp_path / "all.xml").read_bytes())
    written = sorted(path.relative_to(tmp_path).as_posix() for path in tmp_path.glob("out/*/*"))
    assert written == ["out/book/f1.xml", "out/book/f2.xml", "out/other/f1.xml"]


def test_tei_comes_out_with_its_includes(tmp_path):
    include = '<include xmlns="http://www.w3.org/2001/XInclude" href="p.xml"/>'
    lay_out(tmp_path / "in", {"a.xml": tei(include), "p.xml": "<p>tide</p>"})
    assert convert("in --to tei -o a.xml") == 0
    assert etree.parse(tmp_path / "a.xml").findtext(".//{*}body/{*}p") == "tide"


def test_a_bad_page_is_named_in_its_zip_and_the_rest_is_written(tmp_path, capsys):
    with zipfile.ZipFile(tmp_path / "book.zip", "w") as archive:
        archive.writestr("f1.xml", PAGES["f1.xml"][:-5])
        archive.writestr("f2.xml", PAGES["f2.xml"])
    assert convert("book.zip --to text -o book.txt") == 1
    assert f"book.zip{os.sep}f1.xml, line 1: not well-formed" in capsys.readouterr().err
    assert (tmp_path / "book.txt").read_text(encoding="utf-8") == "bour wall\n"


def test_tei_without_pages_has_no_alto(tmp_path, capsys):
    lay_out(tmp_path, {"a.xml": tei("<p>tide</p>")})
    assert convert("a.xml --to alto -o out") == 1
    assert "no pages" in capsys.readouterr().err


@pytest.mark.parametrize(
    "arguments",
    [
        "book --to page -o book",
        "book --to text -o book/f2.xml",
        "book --to tei -o link.xml",
        "book --to tei -o book",
        "book --to alto -o book/f1.xml",
        "book --to tei -o a.xml --iiif https://example.org/manifest.json",
        "book --to tei -o a.xml --iiif missing.json",
        "book --to alto -o out --iiif https://example.org/{name}",
    ],
)
def test_wrong_usage_changes_nothing(tmp_path, arguments):
    link(tmp_path / "link.xml", "book/f1.xml")
    assert convert(arguments) == 2
    assert {
        path.name: path.read_text(encoding="utf-8") for path in (tmp_path / "book").iterdir()
    } == PAGES
    assert len(list(tmp_path.iterdir())) == 2
