"""Alignments in the Oriflamms format, whose zones and links stand in files of their own."""

from pathlib import Path

from lxml import etree

from edition.formats.tei.includes import parse_tei
from edition.formats.tei.pointers import bare_id
from edition.formats.tei.reading import Tree
from edition.formats.xml import TEI


def merge_standoff(tree: Tree, parts: tuple[Path, ...]) -> None:
    """Move their `facsimile` and `linkGrp` into the text's own file."""
    text = tree.root.find(TEI + "text")
    if not parts or text is None:
        return
    links = etree.Element(TEI + "standOff")
    text.addprevious(links)
    for path in parts:
        root, _ = parse_tei(path)
        tree.files.append(path)
        for facsimile in list(root.iter(TEI + "facsimile")):
            links.addprevious(facsimile)
            tree.included[facsimile] = path
        for group in list(root.iter(TEI + "linkGrp")):
            links.append(group)
            tree.included[group] = path
    # The prefixes of published files do not work as defined, and their definitions stay behind.
    for link in links.iter(TEI + "link"):
        link.set("target", " ".join(f"#{bare_id(end)}" for end in link.get("target", "").split()))
    if not len(links):
        tree.root.remove(links)
    tree.altered = True
