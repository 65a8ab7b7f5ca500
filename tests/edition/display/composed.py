"""From a few lines of TEI to the HTML of its text, without a site."""

import re
from pathlib import Path

from lxml import etree

from edition.display.composing import compose
from edition.display.surroundings import Surroundings, Target
from edition.formats.tei.read import read_tei
from edition.formats.tei.results import Options
from edition.formats.tei.tree import Tree
from edition.formats.xml import parse_bytes
from edition.source.conventions import CONVENTIONS
from edition.source.passages import Layer
from edition.source.roles import Role
from edition.source.sources import Source
from tests.sites import tei


def read(body, pages="", roles=None):
    path = Path("book.xml")
    tree = Tree(path, parse_bytes(tei(body, pages=pages).encode(), path), [path])
    source = Source("tei", path, "book", Path("nowhere"))
    return read_tei(tree, source, Options(roles=roles or {})).documents[0].document


def shown(document, **changes):
    """The text and the notes. They are parsed as XML, which mends nothing."""
    surroundings = Surroundings(
        layer=Layer.PRINTED,
        convention=CONVENTIONS[document.convention],
        authorities={each.id: each for each in document.authorities},
        roles=(Role.MAIN, Role.NOTES),
        direction=document.metadata.direction,
        marks=[],
        entities={n: [Target(f"/entity/{n}", "A name")] for n in range(len(document.mentions))},
        address="/book/",
        page_mark=lambda number: f'<a class="page-mark" data-label="{number}"></a>',
    )._replace(**changes)
    html = compose(list(zip(document.passages, document.markup, strict=True)), surroundings)
    return [etree.fromstring(f"<article>{_as_xml(part)}</article>") for part in html]


def _as_xml(html):
    html = re.sub(r"<(br|img)\b([^>]*)>", r"<\1\2/>", html)
    return re.sub(r"(?<=[\"\d]) (popover|open)(?=[ >])", r' \1=""', html)


def reading(body, **parts):
    return shown(read(body, **parts))[0]


def diplomatic(body, **parts):
    return shown(read(body, **parts), layer=Layer.DIPLOMATIC, roles=tuple(Role))[0]


def words(element):
    return " ".join("".join(element.itertext()).split())


def lines(element):
    return [line.strip() for line in "".join(element.itertext()).split("\n") if line.strip()]
