"""Images are found as a person would find them."""

from pathlib import Path

import pytest
from PIL import Image

from tests.sites import tei
from tests.systems import link


def found(project, pb, pages=""):
    result = project.file(tei(f"{pb}<p>text</p>", pages=pages), "tei/book.xml")
    image = result.pages[0].image
    name = image and (image.url or Path(image.file).relative_to(project.folder).as_posix())
    return name, dict(result.warnings)


@pytest.mark.parametrize(
    ("pb", "file"),
    [
        ("<pb facs='f1.jpg'/>", "tei/f1.jpg"),
        ("<pb facs='f1'/>", "tei/f1.png"),
        ("<pb facs='F1.JPG'/>", "tei/f1.jpg"),
        ("<pb facs='f1.tif'/>", "tei/f1.jpg"),
        ("<pb facs='f1.jpg'/>", "tei/scans/big/f1.jpg"),
        ("<pb facs='f1.jpg'/>", "anything/f1.jpg"),
        ("<pb facs='../elsewhere/deep/f1.jpg'/>", "elsewhere/deep/f1.jpg"),
        (r"<pb facs='C:\Scans\f1.jpg'/>", "images/f1.jpg"),
        ("<pb facs='été 1.jpg'/>", "tei/e\u0301te\u0301 1.jpg"),
        ("<pb facs='leaf%201.jpg'/>", "tei/leaf 1.jpg"),
        ("<pb xml:id='f1'/>", "tei/book/f1.jpg"),
        ("<pb xml:id='charter_recto'/>", "far/away/charter_recto.jpg"),
        ("<pb facs='https://example.org/iiif/ark/f1/full/max/0/default.jpg'/>", "images/f1.jpg"),
    ],
)
def test_found(project, pb, file):
    project.picture(file)
    assert found(project, pb) == (file, {})


def test_another_books_image_of_the_same_common_name_is_not_taken(project):
    project.write("tei/other.xml", tei("<p>other</p>"))
    project.picture("tei/other/f1.jpg")
    project.picture("third/f1.jpg")
    project.write("third/f1.xml", "<unrelated/>")
    assert found(project, "<pb xml:id='f1' facs='f1.jpg'/>") == (None, {"image-not-found": 1})


def test_two_files_that_could_be_meant_are_named(project):
    project.picture("tei/a/f1.jpg")
    project.picture("tei/b/f1.jpg")
    assert found(project, "<pb facs='f1'/>") == ("tei/a/f1.jpg", {"ambiguous-image": 1})


def test_a_local_image_wins_and_the_largest_of_them(project):
    project.picture("tei/small.png", (10, 20))
    project.picture("tei/large.png")
    urls = ("https://example.org/a.jpg", "lost.tif", "small.png", "large.png")
    graphics = "".join(f"<graphic url='{url}'/>" for url in urls)
    pages = f"<facsimile><surface>{graphics}</surface></facsimile>"
    assert found(project, "", pages) == ("tei/large.png", {})


def test_a_remote_base_is_used_where_there_is_no_local_file(project):
    pages = "<facsimile xml:base='https://example.org/scans/'><graphic url='1.jpg'/></facsimile>"
    assert found(project, "", pages)[0] == "https://example.org/scans/1.jpg"


def test_nothing_outside_the_folder_is_reached(project, tmp_path):
    Image.new("L", (9, 9)).save(tmp_path / "private.png")
    project.write("tei/book.xml", "")
    link(project.folder / "tei/link.png", tmp_path / "private.png")
    for reference in ("../../private.png", tmp_path / "private.png", "link.png"):
        assert found(project, f"<pb facs='{reference}'/>") == (None, {"image-not-found": 1})


def test_a_script_is_no_image(project):
    assert found(project, "<pb facs='javascript:alert(1)'/>")[0] is None


def test_a_broken_image_is_reported_once(project):
    project.write("tei/f1.jpg", "not an image")
    assert found(project, "<pb xml:id='f1' facs='f1.jpg'/>") == (None, {"broken-image": 1})


def test_a_photograph_taken_sideways_has_the_size_at_which_it_is_seen(project):
    exif = Image.Exif()
    exif[0x0112] = 6
    project.picture("f1.jpg", (30, 10), exif=exif)
    assert project.body("<pb facs='f1.jpg'/>").pages[0].size == (10, 30)
