"""Writing a tree back as files. What it includes is inside it, but for lists and documents."""

import os
from collections.abc import Iterator, Mapping
from collections.abc import Set as AbstractSet
from pathlib import Path
from urllib.parse import quote

from lxml import etree

from edition.formats.xml import Element
from entities.annotating.sources import Loaded


def kept_apart(loaded: Loaded, new: AbstractSet[Element]) -> list[Element]:
    """The included elements that stay in files of their own, each before those that it is in.

    Inside a document, the records of a shared list would be that document's alone.
    """
    tree, lists = loaded.reading.tree, {file for file, _ in loaded.listings}
    documents = {encoded.element for encoded in loaded.reading.documents}
    included = [e for e in tree.root.iter("*") if e in tree.includers] if tree.includers else []
    return [
        element
        for element in reversed(included)
        if (file := tree.included[element]) != tree.path
        and (file in lists or not documents.isdisjoint(element.iter()))
        and (file not in tree.excerpted or new.isdisjoint(element.iter()))
    ]


def files_of(
    loaded: Loaded, apart: list[Element], new: AbstractSet[Element], copies: Mapping[Path, Path]
) -> Iterator[tuple[Path, bytes | Path]]:
    """Each copy with its content, or with the file that has it. This takes the tree apart."""
    tree, files = loaded.reading.tree, {e: loaded.reading.tree.included[e] for e in apart}
    is_changed = tree.altered or not new.isdisjoint(tree.root.iter())
    # A file that had one of these, or a list of entities, cannot be copied as it is.
    changes = {*tree.includers, *tree.includers.values()}
    with loaded.reading.renaming.undone():
        for element, file in files.items():
            inner = set(element.iterdescendants())
            is_intact = not tree.sought and changes.isdisjoint(inner) and new.isdisjoint(inner)
            outer = next((files[e] for e in element.iterancestors() if e in files), tree.path)
            address = Path(os.path.relpath(copies[file], copies[outer].parent))
            _put_back(tree.includers[element], element, quote(address.as_posix()))
            yield copies[file], file if is_intact or file in tree.excerpted else _written(element)
        whole = _written(tree.root.getroottree()) if is_changed else tree.mended or tree.path
        yield copies[loaded.file], whole


def _put_back(include: Element, element: Element, address: str) -> None:
    """An `xi:include` with a pointer may take the place of several elements in turn."""
    include.set("href", address)
    tail = (element.tail or "") + (include.tail or "")
    element.tail = include.tail = None
    next(element.iterancestors()).replace(element, include)
    include.tail = tail or None


def _written(tree: Element | etree._ElementTree) -> bytes:
    return etree.tostring(tree, encoding="UTF-8", xml_declaration=True) + b"\n"
