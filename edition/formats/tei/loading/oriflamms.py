"""Alignments in the Oriflamms format, whose zones and links stand in files of their own."""

from collections import defaultdict
from pathlib import Path

from lxml import etree

from edition.formats.tei.loading.files import parse_tei
from edition.formats.tei.members import first_content
from edition.formats.tei.pointers import pointed_ids
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, Element


def merge_standoff(tree: Tree, parts: tuple[Path, ...]) -> None:
    """Move their `facsimile` and `linkGrp` into the text's own file, which may be a corpus."""
    first = first_content(tree.root)
    if not parts or first is None:
        return
    groups = []
    for path in parts:
        root, _ = parse_tei(path, tree)
        tree.files.append(path)
        for facsimile in list(root.iter(TEI + "facsimile")):
            first.addprevious(facsimile)
            tree.included[facsimile] = path
        groups += [(group, path) for group in root.iter(TEI + "linkGrp")]
    _add_links(tree, groups, first)
    tree.altered = True


def _add_links(tree: Tree, groups: list[tuple[Element, Path]], first: Element) -> None:
    """Each link goes beside its text, so that a member of a corpus is whole when downloaded."""
    texts = tree.root.iterfind(f".//{TEI}TEI/{TEI}text")
    owners = {name: text for text in texts for name in text.xpath(".//@xml:id")}
    holders: dict[Element, Element] = {}
    for group, path in groups:
        for text, links in _by_text(group, owners, first).items():
            if text not in holders:
                holders[text] = etree.Element(TEI + "standOff")
                text.addprevious(holders[text])
            share = etree.SubElement(holders[text], group.tag, dict(group.attrib))
            share.extend(links)
            tree.included[share] = path


def _by_text(
    group: Element, owners: dict[str, Element], otherwise: Element
) -> dict[Element, list[Element]]:
    links = defaultdict(list)
    for link in group.iterchildren(TEI + "link"):
        # The prefixes of published files do not work as defined, and their definitions stay behind.
        ends = pointed_ids(link, "target")
        link.set("target", " ".join(f"#{end}" for end in ends))
        links[next((owners[end] for end in ends if end in owners), otherwise)].append(link)
    return links
