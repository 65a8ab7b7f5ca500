import errno
from pathlib import Path
from random import Random

import pytest
from django.core.management import CommandError, call_command

from edition.models import Document
from tests.edition.collation.collating import Result, paragraphs, prose
from tests.edition.formats.pagefiles import alto, assert_valid, block, lay_out, page, region, tei

GATE, DOOR = tei("<p>the old gate fell</p>"), tei("<p>the old door fell</p>")
LETTERS = [tei(paragraphs(prose(Random(seed), 100))) for seed in range(3)]


def corpus(*texts):
    return f"<teiCorpus xmlns='http://www.tei-c.org/ns/1.0'>{''.join(texts)}</teiCorpus>"


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(lay_out(tmp_path, {"in/a.xml": GATE, "in/b.xml": DOOR}))


def test_it_says_what_it_found_and_always_writes_the_same(tmp_path):
    first = Result(Path("one.xml"), "in/a.xml", "in/b.xml")
    assert first.said.splitlines() == [
        "a: 4 words, the base",
        "b: 4 words, 1 variant",
        "Wrote 1 entry from 2 witnesses to one.xml",
    ]
    assert (
        Result(tmp_path / "two.xml", tmp_path / "in").path.read_bytes() == first.path.read_bytes()
    )


def test_the_same_text_in_three_formats_is_three_witnesses(tmp_path, shared):
    lines = "the old ga¬", "te fell"
    regions = region("page-number", (0, 0, 90, 40), "7") + region("", (0, 90, 900, 90), *lines)
    lay_out(tmp_path, {"x/f1.xml": alto(block(*lines)), "y/f1.xml": page(regions)})
    result = Result(tmp_path / "out.xml", "x", "y", "in/a.xml")
    assert (result.entries(), result.texts()) == ([], dict.fromkeys("xya", "the old gate fell"))
    assert_valid(shared, result.path.read_bytes())


def test_a_witness_has_the_id_of_its_document_and_a_version(site, tmp_path, shared):
    names = ["Ms 1.a1", "1648", "m", "mac", "x/m", "archetype", "Ψ"]
    paths = [
        site.write(f"{name}.xml", GATE.replace("old", f"w{n}")) for n, name in enumerate(names)
    ]
    for path in paths:
        site.ingest(path)
    result = Result(tmp_path / "out.xml", *paths)
    assert list(result.texts()) == ["ms-1", "_1648", "m", "mac", "m-2", "archetype", "ψ"]
    assert {name.lstrip("_") for name in result.texts()} == {d.id for d in Document.objects.all()}
    assert list(result.texts().values()) == [f"the w{n} gate fell" for n in range(len(names))]
    assert_valid(shared, result.path.read_bytes())


@pytest.mark.parametrize(
    ("other", "arguments", "status", "cause"),
    [
        ("", "in/a.xml -o out.xml", 2, "only one witness, a"),
        (tei("<p/>"), "in/a.xml c.xml -o out.xml", 1, "no text"),
        (tei("<p><note>x</note></p>"), "in/a.xml c.xml -o out.xml", 1, "no text"),
        (GATE[:-4], "in/a.xml in/b.xml c.xml -o out.xml", 1, "c.xml, line 1: not well-formed"),
        (corpus(*LETTERS), "c.xml -o out.xml", 1, "it holds 3 texts"),
        (corpus(*[GATE] * 101), "in/a.xml c.xml -o out.xml", 1, "it holds 101 texts"),
        ("", "in/a.xml in/b.xml -o in/../in/b.xml", 2, "part of the input"),
        ("", "in -o in/a.xml", 2, "part of the input"),
        ("", "in/a.xml in/b.xml -o in", 2, "is a folder"),
        ("", "in/a.xml in/b.xml -o c.xml/out.xml", 2, "c.xml is a file"),
    ],
    ids=range(10),
)
def test_nothing_is_written_after_an_error(tmp_path, capsys, other, arguments, status, cause):
    def files():
        return {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}

    lay_out(tmp_path, {"c.xml": other})
    before = files()
    with pytest.raises(CommandError) as raised:
        call_command("collate", *arguments.split())
    assert cause in f"{capsys.readouterr().err} {raised.value}"
    assert (raised.value.returncode, files()) == (status, before)


def test_a_full_disk_leaves_the_earlier_file(tmp_path, monkeypatch):
    def fill(path, content):
        path.write_text("half")
        raise OSError(errno.ENOSPC, "No space left on device")

    folder = lay_out(tmp_path / "out", {"edition.xml": "earlier"})
    monkeypatch.setattr(Path, "write_bytes", fill)
    with pytest.raises(CommandError, match="cannot be written: No space left"):
        call_command("collate", "in", output=folder / "edition.xml")
    assert [path.read_text() for path in folder.iterdir()] == ["earlier"]
