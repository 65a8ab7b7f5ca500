import io
import stat
import zipfile

import pytest

from edition.formats.discovery import archives, discover
from edition.source.problems import RefusalError
from tests.edition.formats.pagefiles import alto, block, lay_out

LEAF = alto(block("the tide came in"))


def zipped(files, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


@pytest.fixture
def found(tmp_path):
    return lambda files: discover([lay_out(tmp_path / "in", files)], tmp_path / "scratch")


def test_pages_take_the_name_of_their_zip(found, tmp_path):
    entries = {"alto\\f1.xml": LEAF, "alto/f1.jpg": "x", "__MACOSX/alto/._f1.xml": "x"}
    discovery = found({"Psalter.ZIP": zipped(entries)})
    (source,) = discovery.sources
    assert (source.name, discovery.refusals) == ("Psalter", [])
    assert discovery.archives == {source.root: tmp_path / "in/Psalter.ZIP"}
    assert (source.root / "alto/f1.jpg").exists()


def test_a_zip_beside_its_unpacked_copy_is_one_document(found):
    discovery = found({"book.zip": zipped({"f1.xml": LEAF}), "book/f1.xml": LEAF})
    assert [source.root.name for source in discovery.sources] == ["in"]


def test_names_in_unmarked_utf8(found):
    content = zipped({"XX.xml": LEAF}).replace(b"XX.xml", "é.xml".encode())
    assert found({"a.zip": content}).sources[0].parts[0].name == "é.xml"


def test_a_link_in_a_zip_is_not_made(found):
    link = zipfile.ZipInfo("f2.xml")
    link.external_attr = stat.S_IFLNK << 16
    discovery = found({"a.zip": zipped({"f1.xml": LEAF, link: "../elsewhere.xml"})})
    assert [path.name for path in discovery.sources[0].root.iterdir()] == ["f1.xml"]
    assert discovery.notices[0].concern.kind == "link-not-followed"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"not a zip", "damaged"),
        (zipped({"f1.xml": LEAF}, zipfile.ZIP_STORED).replace(b"tide", b"ride"), "damaged"),
        (zipped({"f1.xml": LEAF, "../../out.xml": LEAF}), "outside the zip"),
        (zipped({"f1.xml": LEAF}, zipfile.ZIP_BZIP2), "usual way"),
        (zipped({"f1.xml": " " * 3_000_000}), "times its size"),
        (zipped({f"f{n}.xml": LEAF for n in range(11)}), "more than 10 files"),
        (zipped({"b.zip": zipped({"c.zip": zipped({"f1.xml": LEAF})})}), "nested"),
    ],
    ids=range(7),
)
def test_a_bad_zip_is_refused_and_leaves_no_page(found, tmp_path, monkeypatch, content, cause):
    monkeypatch.setattr(archives, "HARMLESS_BYTES", 1_000_000)
    monkeypatch.setattr(archives, "MAX_ENTRIES", 10)
    discovery = found({"a.zip": content, "book/f1.xml": LEAF})
    (refusal,) = discovery.refusals
    assert cause in refusal.cause
    assert [source.name for source in discovery.sources] == ["book"]
    assert list(tmp_path.rglob("*.xml")) == [tmp_path / "in/book/f1.xml"]


def test_two_entries_that_would_be_one_file_are_refused(tmp_path):
    with zipfile.ZipFile(archive := tmp_path / "pages.zip", "w") as zipped:
        zipped.writestr("a.xml", "<one/>")
        zipped.writestr("./a.xml", "<two/>")
    (folder := tmp_path / "unpacked").mkdir()
    with pytest.raises(RefusalError, match="two entries called"):
        archives.unpack(archive, folder, (".xml",))
