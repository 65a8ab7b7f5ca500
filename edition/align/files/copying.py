"""The copy of a transcription that alignment marks up. The editor's own file is never touched."""

from dataclasses import dataclass

from lxml import etree

from edition.align.files.ids import Ids
from edition.align.files.transcription import Leaf, leaves_of
from edition.formats.tei.members import CONTAINERS
from edition.formats.tei.pages.pagination import page_markers
from edition.formats.tei.pointers import bare_id
from edition.formats.tei.read import read_tei
from edition.formats.tei.results import Encoded, Options
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, XML_ID, Element, parse_bytes
from edition.source.documents import Document
from edition.source.problems import RefusalError
from edition.source.sources import Source

_MILESTONES = {TEI + "cb": "col", TEI + "lb": "line"}


@dataclass
class Copy:
    name: str
    source: Source
    root: Element
    ids: Ids
    document: Document
    """As the editor's file reads, with its own pages and images."""
    leaves: dict[int, Leaf]


def copy_of(encoded: Encoded, source: Source, options: Options) -> Copy:
    root = parse_bytes(encoded.tei, source.path) if encoded.tei else encoded.element
    name, body = encoded.document.name, root.find(f"{TEI}text//{TEI}body")
    if body is None or not "".join(body.itertext()).strip():
        raise RefusalError(source.path, None, f"{name} has no transcription in a body to align")
    ids = Ids(root)
    _paginate(body, ids)
    texts = root.findall(TEI + "text")
    for pb in page_markers(texts, ids.elements):
        _anchor(pb, ids)
    for text in texts:
        for milestone in text.iter(*_MILESTONES):
            ids.of(milestone, _MILESTONES[str(milestone.tag)])
    marked = read_tei(Tree(source.path, root, [source.path]), source, options).documents[0]
    leaves = leaves_of(marked)
    _remove_surfaces(root, ids)
    return Copy(name, source, root, ids, marked.document, leaves)


def _paginate(body: Element, ids: Ids) -> None:
    """Begin each page with a `pb`. A text that marks no pages is one page."""
    *_, text = body.iterancestors(TEI + "text")
    if text.find(f".//{TEI}pb") is not None:
        return
    for marker in page_markers([text], ids.elements) or [body]:
        pb = marker.makeelement(TEI + "pb")
        if "facs" in marker.attrib:
            pb.set("facs", marker.attrib.pop("facs"))
        if len(marker) or marker.text:
            marker.insert(0, pb)
            pb.tail, marker.text = marker.text, None
        else:
            marker.addprevious(pb)


def _anchor(pb: Element, ids: Ids) -> None:
    """Give links something to name. A new id on the `pb` would change the page's key in URLs."""
    if ids.can_name(pb):
        return
    anchor = pb.getnext()
    if pb.tail or anchor is None or anchor.tag != TEI + "anchor" or anchor.get("type") != "page":
        anchor = pb.makeelement(TEI + "anchor", type="page")
        anchor.tail, pb.tail = pb.tail, None
        pb.addnext(anchor)
    ids.of(anchor, "page")


def _remove_surfaces(root: Element, ids: Ids) -> None:
    """The zone files describe the pages from now on, so nothing may point to the old surfaces."""
    gone = set()
    for container in list(root.iterchildren(*CONTAINERS)):
        gone |= {name for element in container.iter("*") if (name := element.get(XML_ID))}
        root.remove(container)
    if not gone:
        return
    ids.release(gone)
    for link in list(root.iter(TEI + "link")):
        if not gone.isdisjoint(map(bare_id, link.get("target", "").split())):
            _remove_with_empty_holders(link)
    for element in root.iter("*"):
        for attribute in ("facs", "corresp", "n"):
            pointers = element.get(attribute, "").split()
            kept = [
                p for p in pointers if bare_id(p) not in gone or (attribute == "n" and p[0] != "#")
            ]
            if kept != pointers:
                element.set(attribute, " ".join(kept))
                if not kept:
                    del element.attrib[attribute]


def _remove_with_empty_holders(element: Element) -> None:
    parent = element.getparent()
    if parent is not None:
        element.tag = "removed"
        etree.strip_elements(parent, "removed", with_tail=False)
        if not len(parent) and parent.tag in (TEI + "linkGrp", TEI + "standOff"):
            _remove_with_empty_holders(parent)
