"""The committed sample: valid, small, self-contained, and true to its own images."""

from pathlib import Path

import numpy as np
import pytest
from lxml import etree

from edition.formats.read import read_source
from edition.formats.tei.results import Options
from edition.source.passages import Layer
from edition.source.sources import Source
from edition.text.layers import plain_text
from tests.edition.formats.pagefiles import assert_valid

FIXTURES = Path(__file__).parents[1] / "fixtures"
FILES = {path.name: etree.parse(path).getroot() for path in sorted(FIXTURES.glob("*.xml"))}
DOCUMENTS = ["de-isaura.xml", "isaura.xml", "monita.xml", "monita-english.xml", "photograph.xml"]
ABOUT = ["about/index.md", "about/introduction.md", "about/stemma.svg"]
POINTERS = "//@facs|//@ref|//@who|//@corresp|//@wit|//@active|//@passive|//@mutual"


def find(element, path):
    return element.xpath(path, namespaces={"t": "http://www.tei-c.org/ns/1.0"})


def box(zone):
    points = np.array([point.split(",") for point in zone.get("points").split()], int)
    return (*points.min(0), *points.max(0))


def test_the_sample_is_five_documents_a_register_and_an_introduction_in_under_three_megabytes():
    files = [path for path in FIXTURES.rglob("*") if path.is_file()]
    images = [url for tei in FILES.values() for url in find(tei, "//t:graphic/@url")]
    names = {path.relative_to(FIXTURES).as_posix() for path in files}
    assert names == {*DOCUMENTS, "register.xml", *ABOUT, *images}
    assert sum(path.stat().st_size for path in files) < 3_000_000


def test_every_file_is_valid_tei(shared):
    for name in FILES:
        assert_valid(shared, (FIXTURES / name).read_bytes())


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
