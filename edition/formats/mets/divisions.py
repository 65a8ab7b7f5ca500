"""The articles or chapters of a logical `structMap`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from edition.formats.mets.pointers import Pointer, Pointers, Report
from edition.formats.mets.read import kind_of, records_of, wholes
from edition.formats.mods import own_number, own_title
from edition.formats.xml import Element

# These only wrap divisions, or are the parts of one.
_PARTS = re.compile(
    r"(body-?)?(content)?|main|front|back|page|column|text(-?block)?|paragraph|list|item|footnotes?"
    r"|(sub-?|running-)?(title|heading|headline)|overline|byline|author|motto|caption|image"
    r"|continuation.*|.*-(part|zone|body|content)"
)
# These stand in a text without ending it.
_INSETS = re.compile(
    r"illustration|figure|picture|photo(graph)?|map|plate|table|chart.*|formula|ornament"
    r"|initial.*|musical-notation|stamp|annotation|bookplate|printers-mark"
)
_KINDS = {"advert": "advertisement", "ad": "advertisement", "": "part"}
_MAX_DEPTH = 8


@dataclass(eq=False)
class Division:
    id: str = ""
    line: int | None = None
    kind: str = ""
    title: str = ""
    number: str = ""
    """As the file states it."""
    outer: tuple["Division", ...] = ()
    """From the outermost, which is the whole document."""
    contents: list["Pointer | Division"] = field(default_factory=list)
    label: str = ""
    """Its step in a reference. Given by `references`."""
    is_numbered: bool = False
    """Its label is a number, and not an id."""

    @property
    def inner(self) -> list["Division"]:
        return [each for each in self.contents if isinstance(each, Division)]

    @property
    def is_inset(self) -> bool:
        return bool(_INSETS.fullmatch(self.kind))

    def descend(self) -> Iterator["Division"]:
        """Those in it, each before its own parts."""
        for division in self.inner:
            yield division
            yield from division.descend()

    def __str__(self) -> str:
        title = f"“{self.title[:60]}”" if self.title else ""
        return " ".join(filter(None, (self.kind, self.id, title)))


def read_divisions(root: Element, report: Report) -> Division:
    """The whole document. Of several logical maps, the first that divides it counts."""
    for entry in root.iterchildren("{*}structMap"):
        if "logical" in entry.get("TYPE", entry.get("LABEL", "")).lower():
            whole = Division()
            _Reader(root, entry, report).fill(whole, entry)
            if whole.inner:
                return whole
    return Division()


class _Reader:
    def __init__(self, root: Element, logical_map: Element, report: Report) -> None:
        self._pointers = Pointers(root, logical_map, report)
        self._records = records_of(root)
        self._wholes = set(wholes(logical_map))

    def fill(self, outer: Division, holder: Element) -> None:
        for element in _in_order(holder.findall("{*}div")):
            if element in self._wholes:
                self.fill(outer, element)
            elif element.find("{*}mptr") is None:
                pointers = self._pointers.of(element)
                division = self._division(element, outer)
                if _is_unit(kind_of(element), division, pointers):
                    outer.contents.append(division)
                else:
                    division = outer
                division.contents += pointers
                self.fill(division, element)

    def _division(self, element: Element, outer: Division) -> Division:
        records = [self._records[n] for n in element.get("DMDID", "").split() if n in self._records]
        titles = (" ".join(element.get("LABEL", "").split()), *map(own_title, records))
        numbers = (element.get("ORDERLABEL", "").strip(" -"), *map(own_number, records))
        title, number = (next(filter(None, each), "") for each in (titles, numbers))
        kind, id = _KINDS.get(kind_of(element), kind_of(element)), element.get("ID", "").strip()
        return Division(id, element.sourceline, kind, title, number, (*outer.outer, outer))


def _is_unit(kind: str, division: Division, pointers: list[Pointer]) -> bool:
    """A book's "text" or "illustration" has pages of its own, unlike that of an article."""
    depth = len(division.outer)
    has_pages = bool(pointers) and all(pointer.is_page for pointer in pointers)
    if kind == "page" or depth > _MAX_DEPTH:
        return False
    if _PARTS.fullmatch(kind):
        return bool(division.title) and (has_pages or not kind)
    return has_pages or depth == 1 or not division.is_inset


def _in_order(elements: list[Element]) -> list[Element]:
    """Some files count each type by itself, and those numbers order nothing."""
    numbers = {e: float(n) for e in elements if (n := e.get("ORDER", "")).isdecimal()}
    is_ordered = len(set(numbers.values())) == len(elements)
    return sorted(elements, key=numbers.__getitem__) if is_ordered else elements
