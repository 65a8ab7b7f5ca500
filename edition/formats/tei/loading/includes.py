"""XInclude, kept inside the folder being ingested.

libxml2's own would read any path, and fails on the duplicate ids that real files have.
"""

import re
from collections import Counter
from copy import deepcopy
from pathlib import Path

from lxml import etree

from edition.formats.folders import is_private, named_file
from edition.formats.tei import warnings
from edition.formats.tei.loading.files import parse_tei
from edition.formats.tei.tree import Tree
from edition.formats.xml import MAX_FILE_BYTES, TEI, XML_BASE, XML_ID, Element
from edition.source.problems import RefusalError

MAX_DEPTH = 16
MAX_REPEATS = 5_000

_XI = "{http://www.w3.org/2001/XInclude}"
_SCHEME = re.compile(r"[a-z][a-z\d+.-]+:", re.IGNORECASE)
_ELEMENT_SCHEME = re.compile(r"element\(([^/()]*)((?:/[1-9]\d{0,8})*)\)")
_XPATH_SCHEME = re.compile(r"(?:xpointer|xpath1?)\((.*)\)", re.DOTALL)
_ID_FUNCTION = re.compile(r"""\bid\(\s*('[^']*'|"[^"]*")\s*\)""")
# A path of plain steps. A nested search can take for ever, and XPath cannot be interrupted.
_PLAIN_PATH = re.compile(r"(?://)?(?:/?[\w:.*-]+(?:\(\))?(?:\[[^\[\]/()]*\])?)(?://?[^/]+){0,6}")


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
        if path and include.get("parse") == "text":
            return self._text(include, path, chain), []
        if path and (elements := self._elements(include, path, chain)):
            return "", elements
        fallback = include.find(_XI + "fallback")
        if fallback is None:
            wanted = "#".join(filter(None, (include.get("href"), include.get("xpointer"))))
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

    def _text(self, include: Element, path: Path, chain: tuple[Path, ...]) -> str:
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
        return text

    def _elements(self, include: Element, path: Path, chain: tuple[Path, ...]) -> list[Element]:
        pointer = include.get("xpointer", "")
        if len(chain) > MAX_DEPTH or (path in chain and not pointer):
            cause = f"{path.name} includes itself, or includes are nested over {MAX_DEPTH} deep"
            raise RefusalError(chain[-1], include.sourceline, cause)
        if not pointer:
            root, size = parse_tei(path, self._tree)
            elements = [root]
        else:
            if path not in self._roots:
                self._roots[path] = parse_tei(path, self._tree)[0]
                self._tree.excerpted.add(path)
            elements = [deepcopy(element) for element in _select(self._roots[path], pointer)]
            size = sum(len(etree.tostring(element)) for element in elements)
        self._count(include, path, chain, size)
        holder = etree.Element("holder")
        for element in elements:
            element.tail = None
            holder.append(element)
            self._tree.included[element] = path
        self.resolve(holder, (*chain, path))
        return list(holder)

    def _count(self, include: Element, path: Path, chain: tuple[Path, ...], size: int) -> None:
        key = path, include.get("xpointer", "")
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


def _select(root: Element, pointer: str) -> list[Element]:
    if child_steps := _ELEMENT_SCHEME.search(pointer):
        name, steps = child_steps[1], child_steps[2].split("/")[1:]
        path = ("//*[@xml:id=$name]" if name else "") + "".join(f"/*[{step}]" for step in steps)
        return list(root.xpath(path or "/*", name=name))
    if expression := _XPATH_SCHEME.search(pointer):
        path = _ID_FUNCTION.sub(r"//*[@xml:id=\1]", expression[1].strip())
        # Whatever prefix the file uses, or none, it means TEI.
        path = re.sub(r"(?<=/)(?:\w+:)?(?=[A-Za-z][\w.-]*(?:[/\[]|$))", "tei:", path)
        try:
            plain = _PLAIN_PATH.fullmatch(path) and "::" not in path and path.count("//") <= 2
            found = root.xpath(path, namespaces={"tei": TEI.strip("{}")}) if plain else []
        except etree.XPathError:
            return []
        return [node for node in found if isinstance(node, Element)]
    return [element for element in root.iter("*") if element.get(XML_ID) == pointer][:1]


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
