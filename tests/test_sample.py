"""The committed sample: valid, small, self-contained, and true to its own images."""

from pathlib import Path

import numpy as np
import pytest
from lxml import etree
from PIL import Image

from edition.formats.reading import read_source
from edition.formats.tei.reading import Options
from edition.source.passages import Layer
from edition.source.sources import Source
from edition.text.layers import plain_text
from scripts.sample.transcript import read_lines

FIXTURES = Path(__file__).parents[1] / "fixtures"
FILES = {path.name: etree.parse(path).getroot() for path in sorted(FIXTURES.glob("*.xml"))}
DOCUMENTS = ["de-isaura.xml", "isaura.xml", "photograph.xml"]
POINTERS = "//@facs|//@ref|//@who|//@corresp|//@wit|//@active|//@passive|//@mutual"


def find(element, path):
    return element.xpath(path, namespaces={"t": "http://www.tei-c.org/ns/1.0"})


def box(zone):
    points = np.array([point.split(",") for point in zone.get("points").split()], int)
    return (*points.min(0), *points.max(0))


def test_the_sample_is_three_documents_and_a_register_in_under_three_megabytes():
    files = [path for path in FIXTURES.rglob("*") if path.is_file()]
    images = [url for tei in FILES.values() for url in find(tei, "//t:graphic/@url")]
    names = {path.relative_to(FIXTURES).as_posix() for path in files}
    assert names == {*DOCUMENTS, "register.xml", *images}
    assert sum(path.stat().st_size for path in files) < 3_000_000


def test_every_file_is_valid_tei(shared):
    schema = etree.RelaxNG(file=str(shared / "schemas" / "tei_all.rng"))
    for tei in FILES.values():
        schema.assertValid(tei)


@pytest.mark.parametrize("name", FILES)
def test_the_header_says_that_it_is_invented_and_free(name):
    assert "invented as a sample" in find(FILES[name], "normalize-space(t:teiHeader)")
    assert find(FILES[name], "//t:licence[contains(@target, '/publicdomain/zero/')]")


@pytest.mark.parametrize("name", FILES)
def test_every_pointer_resolves(name):
    ids = {f"{file}#{id}" for file, tei in FILES.items() for id in find(tei, "//@xml:id")}
    pointers = " ".join(find(FILES[name], POINTERS)).split()
    assert pointers
    assert {name + p if p.startswith("#") else p for p in pointers} <= ids


@pytest.mark.parametrize("name", DOCUMENTS)
def test_the_text_has_not_changed_since_the_pages_were_drawn(name):
    written = {line.id: line.text for lines in read_lines(FILES[name]).values() for line in lines}
    drawn = {
        find(zone, "string(@xml:id)"): find(zone, "string(t:line)")
        for zone in find(FILES[name], "//t:zone[t:line]")
    }
    assert written == drawn, "run `python -m scripts.sample`"


@pytest.mark.parametrize("name", DOCUMENTS)
def test_each_line_and_word_fits_its_ink(name):
    for surface in find(FILES[name], "//t:surface"):
        with Image.open(FIXTURES / find(surface, "string(t:graphic/@url)")) as file:
            image = file.convert("L")
        assert image.size == (int(surface.get("lrx")), int(surface.get("lry")))
        for zone in find(surface, "t:zone[@type != 'DropCapitalZone']//t:zone"):
            pixels = np.asarray(image.crop(box(zone)))
            inked = np.flatnonzero(pixels.min(0) < np.percentile(pixels, 90) - 25)
            margins = inked[0], pixels.shape[1] - inked[-1]
            assert max(margins) < 12, find(zone, "@xml:id")


def read(name):
    source = Source("tei", FIXTURES / name, name.removesuffix(".xml"), FIXTURES)
    return read_source(source, Options())


@pytest.mark.parametrize("name", FILES)
def test_it_is_read_without_a_warning(name):
    assert read(name).tree.notices == []


@pytest.mark.parametrize(
    ("name", "layer", "words"),
    [
        ("isaura.xml", Layer.READING, "ISAURA.\nNOW ſleeps the Town"),
        ("isaura.xml", Layer.READING, "our late worthy Aſtrolabe, which has been"),
        ("isaura.xml", Layer.DIPLOMATIC, "ſev’n Wiuters"),
        ("de-isaura.xml", Layer.READING, "feliciter.\nFVIT OLIM"),
        ("de-isaura.xml", Layer.READING, "Cumque pater eius lumen"),
        ("de-isaura.xml", Layer.DIPLOMATIC, "Cūqꝫ pater eiꝰ lu\nmen"),
    ],
)
def test_it_shows_what_the_two_layers_are_for(name, layer, words):
    [encoded] = read(name).documents
    assert words in plain_text(encoded.document.passages, layer)
