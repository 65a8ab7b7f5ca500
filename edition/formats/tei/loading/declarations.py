"""Signs that a `charDecl` in another file of the edition declares."""

import os
from copy import deepcopy
from pathlib import Path

from edition.formats.folders import named_file
from edition.formats.tei import warnings
from edition.formats.tei.loading.files import parse_tei
from edition.formats.tei.loading.prefixes import expand
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, XML_ID, Element
from edition.source.problems import RefusalError


def find_declarations(tree: Tree, folder: Path) -> None:
    """For each empty `g` that points into another file. Nothing outside `folder` is read."""
    signs = [g for g in tree.root.iter(TEI + "g") if not (g.text or g.get("ref", "#")[:1] == "#")]
    prefixes = list(tree.root.iter(TEI + "prefixDef")) if signs else []
    declared: dict[tuple[Path, str], dict[str, Element]] = {}
    for g in signs:
        pointer = g.get("ref", "").strip()
        file, _, name = expand(pointer, prefixes, tree).partition("#")
        key = tree.file_of(g).parent, file
        if key not in declared:
            declared[key] = _declared_in(g, file, tree, folder)
        if name in declared[key]:
            tree.declarations[g] = declared[key][name]


def _declared_in(g: Element, file: str, tree: Tree, folder: Path) -> dict[str, Element]:
    path = named_file(tree.file_of(g).parent, file)
    if not file:
        root = tree.root
    elif path.is_relative_to(folder.resolve()) and os.path.isfile(path):  # noqa: PTH113
        try:
            root = parse_tei(path, tree)[0]
        except RefusalError:
            return {}  # It is refused by itself, and its signs are reported as unknown.
        if path not in tree.files:
            tree.files.append(path)
            tree.excerpted.add(path)
    else:
        if file.endswith(".xml") and ":" not in file:
            tree.warn(warnings.INCLUDE_NOT_FOUND, g, file)
        return {}
    return {e.get(XML_ID, ""): deepcopy(e) for e in root.iter(TEI + "char", TEI + "glyph")}
