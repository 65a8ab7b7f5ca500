"""Which elements of the text stand for which surfaces and zones, whichever way the file says it."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any
from urllib.parse import unquote

from edition.formats.tei import warnings
from edition.formats.tei.elements import MENTIONS, TIED
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, XML_ID, Element, local_name, xpath
from edition.formats.xml.compressing import Compressed, Compressor
from edition.source.images.addresses import split_page
from edition.source.problems import Notice

# The attributes by which a zone may point to its text, besides `@facs`.
TO_TEXT = ("start", "corresp")

_ID_ATTRIBUTES = xpath("/descendant::*/@xml:id")
_POINTING = xpath("boolean(.//@facs | .//@corresp | .//@n[starts-with(., '#')])")
_PREFIXED = re.compile(r"[a-z][a-z\d]*:(?=[^/:]+$)")
# The @corresp of these is read with the records.
_NAMING = MENTIONS | {"biblStruct", "object", "org", "person", "personGrp", "place"}
_PLACES = tuple(TEI + name for name in ("facsimile", "sourceDoc", "surface", "zone"))
_NO_FACSIMILE = "the text points to pages or zones, but its file has no facsimile"
_ELSEWHERE = "@corresp to something that is not in the file"


def bare_id(pointer: str) -> str:
    """The id at the end of `#id`, `file.xml#id` or `prefix:id`."""
    if "#" in pointer:
        return unquote(pointer.rpartition("#")[2])
    prefix = _PREFIXED.match(pointer)
    return pointer[prefix.end() :] if prefix else pointer


def pointed_ids(element: Element, *attributes: str) -> list[str]:
    return [bare_id(pointer) for name in attributes for pointer in element.get(name, "").split()]


class Ids(dict[str, Element]):
    """An element that is compressed is put back into the tree for whoever asks for it."""

    def __init__(self, compressor: Compressor) -> None:
        self._compressed = compressor.by_stand_in

    def __getitem__(self, name: str) -> Element:
        element = super().__getitem__(name)
        if compressed := self._compressed.get(element):
            element = self[name] = compressed.restore()[compressed.ids.index(name)]
        return element

    def get(self, name: str, default: Any = None) -> Any:
        return self[name] if name in self else default  # noqa: SIM401 (this is that `get`)

    def stand_in(self, name: str) -> Element | None:
        """The element, or what stands in for it, for those who only need to know where it is."""
        return super().get(name)


class Pointers:
    """The ids and links of one file."""

    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self.ids = Ids(tree.compressor)
        self._examples = {
            e for example in tree.root.iter("{*}egXML") for e in example.iterdescendants()
        }
        for name in _ID_ATTRIBUTES(tree.root):
            if (element := name.getparent()) in self._examples:
                continue
            if compressed := tree.compressor.by_stand_in.get(element):
                self._add_ids(compressed)
            elif self.ids.setdefault(str(name), element) is not element:
                tree.warn(warnings.DUPLICATE_ID, element, str(name))
        self._has_places = next(tree.root.iter(*_PLACES), None) is not None
        self._linked: dict[str, list[str]] = defaultdict(list)
        for link in tree.root.iter(TEI + "link"):
            self._link(link, pointed_ids(link, "target"))
        self.unpictured: dict[Element, Notice] = {}
        """The warning for each page break that points nowhere, unless its image is found."""
        self._elsewhere: list[Element] = []
        for element in tree.root.iter(TEI + "surface", TEI + "zone"):
            for place in self._pointing(element):
                for target in pointed_ids(place, *TO_TEXT, "facs"):
                    if target in self.ids:
                        self._linked[target].append(self._id_of(place))

    def _add_ids(self, compressed: Compressed) -> None:
        file = self._tree.file_of(compressed.stand_in)
        for name, line in zip(compressed.ids, compressed.lines, strict=True):
            if name is None:
                continue
            if name in self.ids:
                self._tree.notices.append(Notice(warnings.DUPLICATE_ID, file, line or None, name))
            else:
                self.ids[name] = compressed.stand_in

    def _pointing(self, place: Element) -> Iterable[Element]:
        """It, or else the zones for which it stands in, if any of them may point."""
        if not (compressed := self._tree.compressor.by_stand_in.get(place)):
            return (place,)
        xml = compressed.xml()
        may_point = any(f" {name}=".encode() in xml for name in TO_TEXT)
        return compressed.copy().iter(TEI + "zone") if may_point else ()

    def _link(self, link: Element, ends: list[str]) -> None:
        for end in ends:
            self._linked[end] += [other for other in ends if other != end]
        # Links to characters are often published beside a text that has only words.
        of_characters = link.getparent().get("type") == "characters"  # type: ignore[union-attr]
        if not of_characters and (missing := [end for end in ends if end not in self.ids]):
            outside = {bare_id(p) for p in link.get("target", "").split() if self._leads_out(p)}
            for end in [end for end in missing if end not in outside][:1]:
                self._tree.warn(warnings.DANGLING_POINTER, link, f"#{end}")

    def _leads_out(self, pointer: str) -> bool:
        """To a passage of another file, or to a range, either of which `ties` follows."""
        is_prefixed = bool(_PREFIXED.match(pointer)) and not self._has_places
        return is_prefixed or pointer.find("#") > 0 or "(" in pointer or ")" in pointer

    def _id_of(self, place: Element) -> str:
        """A surface or zone that points to the text needs no id of its own, so it may get one."""
        name = place.get(XML_ID) or f" {len(self.ids)}"
        self.ids.setdefault(name, place)
        return name

    def from_text(self, texts: list[Element], markers: list[Element]) -> dict[Element, list[str]]:
        """The ids that elements of the text are tied to, in document order, with every marker."""
        tied, marking = {}, set(markers)
        for text in texts:
            for element in text.iter("*") if markers or self._linked or _POINTING(text) else ():
                if element in self._examples:
                    continue
                names = self._named(element, marking)
                names += self._linked.get(element.get(XML_ID, ""), [])
                if names or element in marking:
                    tied[element] = names
        if self._elsewhere:
            place = self._tree.file_of(self._elsewhere[0]), self._elsewhere[0].sourceline
            times, self._elsewhere = len(self._elsewhere), []
            self._tree.notices.append(Notice(warnings.UNHONOURED_MARKUP, *place, _ELSEWHERE, times))
        return tied

    def _named(self, element: Element, markers: set[Element]) -> list[str]:
        names = []
        for attribute in ("facs", "corresp", "n"):
            value = element.get(attribute)
            if not value or (attribute == "n" and value[0] != "#"):
                continue
            # Ids with a space in them are invalid, and occur.
            for pointer in [value] if value[1:] in self.ids else value.split():
                if (name := bare_id(pointer)) in self.ids:
                    names.append(name)
                elif self._expects_place(element, attribute, pointer):
                    self._dangle(element, pointer, element in markers)
                elif attribute == "corresp" and _expects_text(element, pointer):
                    self._elsewhere.append(element)
        return names

    def _expects_place(self, element: Element, attribute: str, pointer: str) -> bool:
        """`@facs` may also name an image, and `@corresp` a record or a passage in another file."""
        if attribute == "facs":
            file, _ = split_page(pointer)
            return "#" in file and "://" not in pointer and "#xywh=" not in pointer
        if attribute != "corresp" or pointer[0] != "#":
            return False
        name = local_name(element)
        return name not in MENTIONS if self._has_places else name in ("pb", "cb", "lb")

    def _dangle(self, element: Element, pointer: str, is_marker: bool) -> None:
        place = self._tree.file_of(element), element.sourceline
        habit = "" if self._has_places else _NO_FACSIMILE
        notice = Notice(warnings.DANGLING_POINTER, *place, pointer, habit=habit)
        if is_marker and not self._has_places:
            self.unpictured[element] = notice
        else:
            self._tree.notices.append(notice)


def _expects_text(element: Element, pointer: str) -> bool:
    is_id = pointer != bare_id(pointer) and "://" not in pointer and "#xywh=" not in pointer
    is_tie = local_name(element) in TIED and (pointer[0] != "#" or "(" in pointer or ")" in pointer)
    return is_id and not is_tie and local_name(element) not in _NAMING
