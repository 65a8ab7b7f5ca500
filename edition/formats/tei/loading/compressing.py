"""Which zones an ingest keeps compressed. In the tree they are most of a long book's memory.

They are those of a page that has nothing in it for which anyone searches the tree: no name, no
revision, no language. Any other page stays as it is, and so is read all the same.
"""

import re
from collections.abc import Iterable

from edition.formats.tei.members import CONTAINERS
from edition.formats.tei.pages.surfaces import GRAPHIC, LINE, PATH, ZONE, page_elements, zones_in
from edition.formats.tei.pointers import TO_TEXT, pointed_ids
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, XML_ID, Element, xpath
from edition.formats.xml.compressing import Compressed, Compressor

# The first pages stay in the tree. A letter would lose a twentieth of its speed, and gain nothing.
SPARED_PAGES = 50

_PLAIN_TAGS = frozenset((ZONE, LINE, PATH, TEI + "w", TEI + "c"))
_PLAIN_ATTRIBUTES = frozenset(
    (XML_ID, *"ana cert custom lrx lry n points rend rendition rotate subtype type ulx uly".split())
)
_POINTING_ATTRIBUTES = _PLAIN_ATTRIBUTES | {*TO_TEXT, "source"}
_IS_DEEP = xpath("boolean(" + "/".join("*" * 8) + ")")
_OF_PAGES = re.compile(
    r"\b(?:facsimile|sourceDoc|surface|surfaceGrp|graphic|zone|line|path|w|c)\b|\*"
)
_OWNERS = (TEI + "TEI", TEI + "teiCorpus")
_CITING = (TEI + "citeStructure", TEI + "citeData", TEI + "cRefPattern")
_PATHS = ("match", "use", "replacementPattern")


class ZoneCompressor:
    """To be called with each surface of one tree, as soon as that surface is whole."""

    def __init__(self, compressor: Compressor) -> None:
        self._compressor, self._surfaces = compressor, 0

    def __call__(self, surface: Element) -> None:
        self._surfaces += 1
        if self._surfaces > SPARED_PAGES and (zones := _plain_zones(surface)):
            has_zones = next(surface.iter(ZONE), None) is not None
            self._compressor.compress(zones, ZONE if has_zones else LINE)


def _plain_zones(surface: Element) -> list[Element]:
    """All its zones and lines, if they are plain and nothing stands between them; else none."""
    zones = zones_in(surface)
    if not zones or zones[0].getparent() is not surface or surface.prefix or _IS_DEEP(surface):
        return []
    start = surface.index(zones[0])
    are_together = surface[start : start + len(zones)] == zones
    return zones if are_together and _are_plain(zones, surface) else []


def _are_plain(zones: list[Element], surface: Element) -> bool:
    # Without a graphic, the page's image is looked for in the addresses of its zones.
    has_image = any(graphic.get("url", "").strip() for graphic in surface.iterchildren(GRAPHIC))
    return not any(zone.get("type") == "page" for zone in zones) and all(
        element.tag in _PLAIN_TAGS
        and (_PLAIN_ATTRIBUTES.issuperset(element.keys()) or (has_image and _only_points(element)))
        for zone in zones
        for element in zone.iter()
    )


def _only_points(element: Element) -> bool:
    """With an id of its own, and without a private prefix, either of which would need adding to."""
    is_spelt_out = element.get("source", "https://").startswith(("http://", "https://"))
    has_id = bool(element.get(XML_ID))
    return is_spelt_out and has_id and _POINTING_ATTRIBUTES.issuperset(element.keys())


def may_name_zones(names: Iterable[str]) -> bool:
    """Whether these paths, or names of elements, could lead into a page."""
    return any(map(_OF_PAGES.search, names))


def restore_unusual(tree: Tree) -> None:
    """What only the whole tree shows: surfaces that are no pages, and what depends on zones."""
    if not (compressed := tree.compressor.within(tree.root)):
        return
    # The walk must know the earlier part of a word again, as the element that it has read.
    earlier = {id for word in tree.root.iter(TEI + "w") for id in pointed_ids(word, "prev")}
    for page in compressed if earlier else ():
        if not earlier.isdisjoint(page.ids):
            page.restore()
    paths = (each.get(name, "") for each in tree.root.iter(*_CITING) for name in _PATHS)
    owners = () if may_name_zones(paths) else tree.root.iter(*_OWNERS)
    containers = (container for owner in owners for container in owner.iterchildren(*CONTAINERS))
    restore_all_but_pages(compressed, containers)


def restore_all_but_pages(compressed: list[Compressed], containers: Iterable[Element]) -> None:
    pages = {page for container in containers for page in page_elements(container)}
    for each in compressed:
        if each.stand_in.getparent() not in pages:
            each.restore()
