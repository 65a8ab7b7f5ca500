"""Surfaces that stand in another file, to which the text points as `facsimile.xml#f1`."""

import os
import re
from collections import defaultdict
from pathlib import Path

from edition.formats.folders import named_file
from edition.formats.tei import warnings
from edition.formats.tei.loading.compressing import restore_all_but_pages
from edition.formats.tei.loading.files import parse_tei
from edition.formats.tei.loading.includes import Includer
from edition.formats.tei.loading.prefixes import expand_image_pointers
from edition.formats.tei.members import CONTAINERS, first_content, members
from edition.formats.tei.pages.surfaces import find_sheets
from edition.formats.tei.pointers import bare_id
from edition.formats.tei.tree import Tree
from edition.formats.xml import XML_ID, Element, xpath

_FACS = xpath("descendant::*/@facs[contains(., '#') and substring-before(., '#')]")
_INTO_A_FILE = re.compile(r"([^:#]+\.(?:xml|tei))#.+", re.IGNORECASE)


def merge_facsimiles(tree: Tree, folder: Path, includer: Includer) -> None:
    """Bring those surfaces into the text's own file. Nothing outside `folder` is read."""
    text = first_content(tree.root)
    if text is None or not (by_file := _by_file(tree)):
        return
    here = {e.get(XML_ID) for container in tree.root.iter(*CONTAINERS) for e in container.iter("*")}
    here.update(id for each in tree.compressor.within(tree.root) for id in each.ids)
    for path, pointers in by_file.items():
        wanted = {bare_id(pointer) for _, pointer in pointers}
        if path in tree.files or wanted <= here:
            continue
        if not (path.is_relative_to(folder.resolve()) and os.path.isfile(path)):  # noqa: PTH113
            element, pointer = pointers[0]
            tree.warn(warnings.INCLUDE_NOT_FOUND, element, pointer.partition("#")[0])
            continue
        for container in _take(path, wanted, tree, includer):
            text.addprevious(container)
            tree.included[container] = path
        for element, pointer in pointers:
            local = "#" + pointer.partition("#")[2]
            tree.repointed.setdefault(element, element.get("facs", ""))
            values = (local if p == pointer else p for p in element.get("facs", "").split())
            element.set("facs", " ".join(values))
        tree.altered = True


def _by_file(tree: Tree) -> dict[Path, list[tuple[Element, str]]]:
    named = defaultdict(list)
    for value in _FACS(tree.root):
        element = value.getparent()
        for pointer in filter(None, map(_INTO_A_FILE.fullmatch, value.split())):
            named[tree.file_of(element).parent, pointer[1]].append((element, pointer[0]))
    found: dict[Path, list[tuple[Element, str]]] = defaultdict(list)
    for (folder, name), pointers in named.items():
        found[named_file(folder, name)] += pointers
    return found


def _take(path: Path, wanted: set[str], tree: Tree, includer: Includer) -> list[Element]:
    """All of a file's pages if the text runs through most, else its own stretch of them.

    So a book keeps its blank leaves, and a letter does not get the whole volume that it is in.
    """
    root, _ = parse_tei(path, tree)
    tree.files.append(path)
    includer.resolve(root, (path,))
    expand_image_pointers(root, tree)
    containers = [c for c in root.iter(*CONTAINERS) if not list(c.iterancestors(*CONTAINERS))]
    restore_all_but_pages(tree.compressor.within(root), containers)
    sheets = [
        sheet for container in containers for sheet in find_sheets(container, {}, tree.compressor)
    ]
    used = [position for position, sheet in enumerate(sheets) if not wanted.isdisjoint(sheet.ids())]
    others = sheets[: used[0]] + sheets[used[-1] + 1 :] if used else sheets
    is_part = 2 * len(others) > len(sheets)
    for sheet in others if is_part else ():
        sheet.element.getparent().remove(sheet.element)  # type: ignore[union-attr]
    if is_part or not used or any(member.has_text for member in members(root)):
        tree.excerpted.add(path)
    return containers if used else []
