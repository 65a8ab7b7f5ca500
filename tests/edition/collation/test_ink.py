"""Once published, each reading leads to the ink of each of its witnesses."""

import shutil
import zipfile
from io import BytesIO
from random import Random

import pytest
from lxml import html
from PIL import Image

from edition.source.pages import descend
from tests.edition.collation.collating import Result, prose, recognised
from tests.edition.formats.pagefiles import assert_valid, lay_out, tei

COLOURS = {"a": (255, 0, 0), "b": (0, 255, 0), "c": (0, 0, 255)}


def witness(folder, name, *pages):
    """Each page is its lines. All witnesses call their images alike, and each has its colour."""
    image = BytesIO()
    Image.new("RGB", (1000, 1500), COLOURS[name]).save(image, "PNG")
    for number, lines in enumerate(pages, 1):
        xml = recognised(*lines, image=f"f{number}.png")
        lay_out(folder / name, {f"f{number}.xml": xml, f"f{number}.png": image.getvalue()})
    return folder / name


def inks(client):
    """For each entry: the siglum and the regions of each of its witnesses."""
    page = html.fromstring(client.get("/documents/edition/").content)
    entries = []
    for note in page.cssselect(".note.ink"):
        entries.append({})
        for line in note.cssselect("p"):
            siglum, sources = line.text_content().strip(), line.xpath(".//img/@src")
            entries[-1][siglum] = [source.split("/")[-4] for source in sources]
            response = client.get(sources[0])
            colour = Image.open(BytesIO(response.getvalue())).getpixel((1, 1))
            assert colour == pytest.approx(COLOURS[siglum], abs=5)
    return entries


def test_each_variant_shows_the_words_of_each_witness(site, client, tmp_path, shared):
    paths = [
        witness(tmp_path, "a", ["the old har¬"], ["bour wall fell", "at last"]),
        witness(tmp_path, "b", ["the", "old har¬"], ["bour wall fell last"]),
        witness(tmp_path, "c", ["the old city wall", "fell at last"]),
    ]
    result = Result(site.project / "edition.xml", *paths)
    assert_valid(shared, result.path.read_bytes())
    for path in paths:
        shutil.rmtree(path)
    assert site.ingest().notices == []
    assert inks(client) == [
        {
            "a": ["200,0,90,40", "0,0,90,40"],
            "b": ["100,50,90,40", "0,0,90,40"],
            "c": ["200,0,90,40"],
        },
        {"a": ["0,50,90,40"], "c": ["100,50,90,40"], "b": ["0,0,1000,40"]},
    ]
    text = client.get("/documents/edition.txt?version=b").text
    assert text == "the old harbour wall fell last\n"
    assert [page.label for page in result.document.pages] == [
        "a f1",
        "a f2",
        "b f1",
        "b f2",
        "c f1",
    ]
    lines = [zone.text for zone in result.zones("line") if zone.text]
    assert lines == ["the old har", "bour wall fell", "at last"]


def test_words_that_the_base_lacks_do_not_stand_on_its_lines(tmp_path):
    words = prose(Random(0), 200)

    def lines(part, length):
        return [" ".join(part[n : n + length]) for n in range(0, len(part), length)]

    own = lines(words[30:55] + words[150:175], 10)
    result = Result(
        tmp_path / "edition.xml",
        witness(tmp_path, "a", own),
        witness(tmp_path, "b", lines(words, 8)),
    )
    of_a, of_b = (
        [zone.text for zone, _ in descend(page.zones) if zone.level == "line" and zone.text]
        for page in result.document.pages
    )
    assert of_a == own
    assert " ".join(of_b).split() == words[:30] + words[55:150] + words[175:]
    assert all(any(part in line for line in lines(words, 8)) for part in of_b)


def test_images_stay_where_they_are_unless_a_site_could_not_reach_them(tmp_path):
    near, packed = witness(tmp_path / "out", "a", ["x y"]), witness(tmp_path, "b", ["x z"])
    with zipfile.ZipFile(tmp_path / "b.zip", "w") as archive:
        for file in packed.iterdir():
            archive.write(file, file.name)
    url = "https://example.org/iiif/c/full/max/0/default.jpg"
    remote = lay_out(tmp_path, {"c.xml": tei(f"<p><pb facs='{url}'/>x y</p>")}) / "c.xml"
    result = Result(tmp_path / "out/edition.xml", near, tmp_path / "b.zip", remote)
    own, copied, linked = result.find("//t:graphic/@url")
    assert (own, linked) == ("a/f1.png", url)
    assert (tmp_path / "out" / copied).read_bytes() == (packed / "f1.png").read_bytes()
    assert "Copied 1 image to" in result.said


def test_a_base_without_pages_does_not_hide_the_ink_of_another(site, client, tmp_path):
    base = lay_out(tmp_path, {"a.xml": tei("<p>the old gate fell</p>")}) / "a.xml"
    Result(site.project / "edition.xml", base, witness(tmp_path, "b", ["the new", "gate sank"]))
    assert site.ingest().notices == []
    assert inks(client) == [{"b": ["100,0,90,40"]}, {"b": ["100,50,90,40"]}]
