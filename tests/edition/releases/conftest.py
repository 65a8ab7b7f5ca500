from io import BytesIO

import pytest
from django.conf import settings
from lxml import html
from PIL import Image

from bifolium.ingest.discarding import discard_copies
from edition.storage.compressed_files import read_plain

HEADER = """<encodingDesc><listWit><witness xml:id="A">The fair copy</witness>
<witness xml:id="B">The draft</witness></listWit></encodingDesc>"""
TIDES = """<div type="chapter" n="1"><head>Ebb</head><div type="section" n="1"><p><pb n="3r"/>The
<choice><abbr>hbr</abbr><expan>harbour</expan></choice> lies dry at
<app><lem wit="#A">noon</lem><rdg wit="#B">dusk</rdg></app>.<note>So the pilot says.</note></p>
</div><div type="section" n="2"><p>Gulls <supplied>walk</supplied> on the mud,
<lb/>see <ref target="#flood">below</ref>.</p></div></div>
<div type="chapter" n="2" xml:id="flood"><head>Flood</head><div type="section" n="1"><p>The boats
lift one by one.</p></div></div>"""


def long_work(word="tide"):
    """Three chapters, each of which is a part."""
    lines = "".join(f"<p>The {{0}} stood at mark {{1}}.{n} that day.</p>" for n in range(900))
    return "".join(
        f'<div type="chapter" n="{n}" xml:id="c{n}"><head>Chapter {n}</head>'
        '<p><ref target="#c3">The last</ref></p>'
        f"{lines.format(word if n == 2 else 'tide', n)}</div>"
        for n in (1, 2, 3)
    )


def picture(colour):
    Image.new("RGB", (40, 40), colour).save(file := BytesIO(), "PNG")
    return file.getvalue()


def copies():
    """The content of every copy that the site keeps, once it has discarded what it can."""
    discard_copies()
    return [read_plain(path) for path in settings.SITE.files.glob("??/*")]


@pytest.fixture
def fetch(client):
    def get(url):
        response = client.get(url)
        assert response.status_code == 200, url
        return response.getvalue()

    return get


@pytest.fixture
def visit(fetch):
    return lambda url: html.fromstring(fetch(url).decode())
