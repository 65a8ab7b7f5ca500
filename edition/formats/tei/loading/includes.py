"""XInclude, kept inside the folder being ingested.

libxml2's own would read any path, and fails on the duplicate ids that real files have.
"""

import re
from collections import Counter
from contextlib import suppress
from copy import deepcopy
from functools import reduce
from pathlib import Path
from urllib.parse import urljoin

from lxml import etree

from edition.formats.folders import is_private, named_file
from edition.formats.tei import warnings
from edition.formats.tei.loading.files import parse_tei
from edition.formats.tei.loading.fragments import select_elements, select_text
from edition.formats.tei.tree import Tree
from edition.formats.xml import MAX_FILE_BYTES, TEI, XML_BASE, XML_LANG, Element
from edition.source.problems import RefusalError

MAX_DEPTH = 16
MAX_REPEATS = 5_000

_XI = "{http://www.w3.org/2001/XInclude}"
_SCHEME = re.compile(r"[a-z][a-z\d+.-]+:", re.IGNORECASE)


class Includer:
    def __init__(self, tree: Tree, folder: Path) -> None:
        self._tree, self._folder = tree, folder
        self._roots: dict[Path, Element] = {}
        self._repeats: Counter[tuple[Path, str]] = Counter()
        self._bytes = 0

    def resolve(self, element: Element, chain: tuple[Path, ...]) -> None:
        """Replace the includes below `element`, which came from the last file of `chain`."""
        for include in list(element.iter(_XI + "include")):
            if next(include.iterancestors(_XI + "fallback"), None) in (None, element):
                self._tree.altered = True
                _replace(include, *self._content(include, chain))

    def _content(self, include: Element, chain: tuple[Path, ...]) -> tuple[str, list[Element]]:
        path = self._target(include, chain[-1])
        if path and _is_text(include):
            if (text := self._text(include, path, chain)) is not None:
                return text, []
        elif path and (elements := self._elements(include, path, chain)):
            return "", elements
        fallback = include.find(_XI + "fallback")
        if fallback is None:
            wanted = "#".join(filter(None, (include.get("href"), _pointer(include))))
            self._tree.warn(warnings.INCLUDE_NOT_FOUND, include, wanted)
            return "", []
        self.resolve(fallback, chain)
        return fallback.text or "", list(fallback)

    def _target(self, include: Element, file: Path) -> Path | None:
        """The file that it names, if that is there. Nothing remote is fetched."""
        href = include.get("href", "")
        if not href or _SCHEME.match(href.removeprefix("file:")):
            return None if href else file
        bases = [e.get(XML_BASE, "") for e in (include, *include.iterancestors())]
        folder = file.parent.joinpath(
            *(base.rpartition("/")[0] for base in reversed(bases) if not _SCHEME.match(base))
        )
        try:
            path = named_file(folder, href)
            if path.is_relative_to(self._folder.resolve()):
                return path if path.is_file() else None
        except (OSError, RuntimeError, ValueError):
            return None
        cause = f"xi:include of {href} reaches outside {self._folder}; ingest a folder with both"
        raise RefusalError(file, include.sourceline, cause)

    def _text(self, include: Element, path: Path, chain: tuple[Path, ...]) -> str | None:
        if is_private(path, self._folder.resolve()):
            cause = f"{path.name} is a hidden file or a site's own, and would be published"
            raise RefusalError(chain[-1], include.sourceline, cause)
        self._count(include, path, chain, path.stat().st_size)
        try:
            text = path.read_text(include.get("encoding", "utf-8-sig"))
            etree.Element("text").text = text  # Raises on characters that XML forbids.
        except (OSError, ValueError, LookupError) as error:
            cause = f"{path.name} cannot be included as text: {error}"
            raise RefusalError(chain[-1], include.sourceline, cause) from error
        return select_text(text, pointer) if (pointer := _pointer(include)) else text

    def _elements(self, include: Element, path: Path, chain: tuple[Path, ...]) -> list[Element]:
        pointer = _pointer(include)
        if len(chain) > MAX_DEPTH or (path in chain and not pointer):
            cause = f"{path.name} includes itself, or includes are nested over {MAX_DEPTH} deep"
            raise RefusalError(chain[-1], include.sourceline, cause)
        if not pointer:
            root, size = parse_tei(path, self._tree)
            elements = [root]
        else:
            if path not in self._roots:
                self._roots[path] = parse_tei(path, self._tree, may_compress=False)[0]
                self._tree.excerpted.add(path)
            selected = select_elements(self._roots[path], pointer)
            elements = [self._excerpt(element, include) for element in selected]
            size = sum(len(etree.tostring(element)) for element in elements)
        self._count(include, path, chain, size)
        holder = etree.Element("holder")
        for element in elements:
            element.tail = None
            holder.append(element)
            self._tree.included[element] = path
            self._tree.includers[element] = include
        self.resolve(holder, (*chain, path))
        return list(holder)

    def _excerpt(self, original: Element, include: Element) -> Element:
        """A copy, with the language and the base that it had in its file (XInclude §4.5.5–6)."""
        excerpt = deepcopy(original)
        if (language := _language(original)) not in (None, _language(include.getparent())):
            excerpt.set(XML_LANG, language or "")
        holders = [e for e in (original, *original.iterancestors()) if e.get(XML_BASE)][::-1]
        if holders:
            excerpt.set(XML_BASE, reduce(_joined, (e.get(XML_BASE, "") for e in holders)))
            if holders[0].tag in (TEI + "TEI", TEI + "teiCorpus"):
                self._tree.with_file_base.add(excerpt)
        return excerpt

    def _count(self, include: Element, path: Path, chain: tuple[Path, ...], size: int) -> None:
        key = path, _pointer(include)
        if not self._repeats[key]:
            self._tree.files.append(path)
        self._repeats[key] += 1
        self._bytes += size
        if self._repeats[key] > MAX_REPEATS or self._bytes > MAX_FILE_BYTES:
            cause = (
                f"its includes come to more than {MAX_FILE_BYTES >> 20} MB,"
                f" or repeat one file more than {MAX_REPEATS} times"
            )
            raise RefusalError(chain[0], None, cause)


def _pointer(include: Element) -> str:
    """XInclude 1.1 calls it `fragid`."""
    return include.get("xpointer") or include.get("fragid") or ""


def _is_text(include: Element) -> bool:
    """XInclude 1.1 also has media types here."""
    kind = include.get("parse", "xml")
    return kind.startswith("text") and not kind.endswith("xml")


def _language(element: Element | None) -> str | None:
    around = () if element is None else (element, *element.iterancestors())
    return next((each.get(XML_LANG) for each in around if XML_LANG in each.attrib), None)


def _joined(outer: str, inner: str) -> str:
    """`urljoin` would drop a `../` with which a relative base begins."""
    if _SCHEME.match(outer) or _SCHEME.match(inner) or inner.startswith("/"):
        with suppress(ValueError):
            return urljoin(outer, inner)
    return outer[: outer.rfind("/") + 1] + inner


def _replace(include: Element, text: str, elements: list[Element]) -> None:
    parent, previous = include.getparent(), include.getprevious()
    if parent is None:
        return
    tail, include.tail = include.tail or "", None
    if elements:
        elements[-1].tail = (elements[-1].tail or "") + tail
    else:
        text += tail
    if previous is None:
        parent.text = (parent.text or "") + text
    else:
        previous.tail = (previous.tail or "") + text
    for element in elements:
        include.addprevious(element)
    parent.remove(include)
