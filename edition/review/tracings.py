"""A stored tracing, made safe to put into a page. Anyone may have written the file."""

import re
from pathlib import Path

from lxml import etree

from edition.formats.xml import Element, local_name, parse

_SVG = "http://www.w3.org/2000/svg"
_PATH_DATA = re.compile(r"[MLHVCSQTAZmlhvcsqtaz0-9eE.,+\s-]+", re.ASCII)
# An id of the page itself must not be taken over.
_ID = re.compile(r"ink-[\w.-]+")


def rebuilt(file: Path, size: tuple[int, int]) -> bytes:
    """Its groups, paths and ids, and nothing else."""
    attributes = {"viewBox": f"0 0 {size[0]} {size[1]}", "fill-rule": "evenodd"}
    root = etree.Element(f"{{{_SVG}}}svg", attributes, {None: _SVG})
    _copy(parse(file), root)
    return etree.tostring(root, encoding="UTF-8")


def _copy(source: Element, parent: Element) -> None:
    for child in source:
        name = local_name(child)
        if name == "g":
            copy = etree.SubElement(parent, f"{{{_SVG}}}g")
            if zone := child.get("data-zone"):
                copy.set("data-zone", zone)
            _copy(child, copy)
        elif name == "path" and _PATH_DATA.fullmatch(child.get("d", "")):
            copy = etree.SubElement(parent, f"{{{_SVG}}}path", d=child.get("d", ""))
        else:
            continue
        if _ID.fullmatch(child.get("id", "")):
            copy.set("id", child.get("id", ""))
