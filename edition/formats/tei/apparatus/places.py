"""Finding the words to which an entry belongs, where it does not stand in their place."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import regex

from edition.formats.tei.apparatus.entries import Entry, words
from edition.formats.tei.elements import ASIDES, SILENT
from edition.formats.tei.pointers import bare_id
from edition.formats.tei.units.outline import Found
from edition.formats.tei.units.references import References
from edition.formats.xml import TEI, Element, local_name
from edition.text.references import reference_key
from edition.text.words import LETTER

_ELLIPSIS = re.compile(r"…|\.\s?\.\s?\.")
_LETTERS = regex.compile(rf"[{LETTER}\d]")
_NOT_THE_TEXT = ASIDES | SILENT | {""}
_LISTS = (TEI + "listApp", TEI + "standOff", TEI + "back")


class Point(NamedTuple):
    """A place in a text node. With no `offset`, the start or the end of an element's content."""

    element: Element
    is_late: bool
    """For a text node, that it is the tail; else, that it is the end."""
    offset: int | None = None


class Place(NamedTuple):
    start: Point
    end: Point
    is_exact: bool
    """It has the lemma and no more. Otherwise the lemma is somewhere in it."""


class Places:
    def __init__(
        self,
        texts: list[Element],
        entries: list[Entry],
        references: References,
        ids: dict[str, Element],
    ) -> None:
        self._texts, self._references, self._ids = texts, references, ids
        inline = (entry for entry in entries if entry.is_inline and entry.lemma)
        self._inline = {
            e for entry in inline if entry.lemma for e in (entry.element, entry.lemma.element)
        }

    def of(self, entry: Entry) -> Place | None:
        app = entry.element
        first, last = (self._in_text(app.get(name, "")) for name in ("from", "to"))
        is_listed = next(app.iterancestors(*_LISTS), None) is not None
        if first is not None and last is not None:
            is_in_order = self._order[first] <= self._order[last] or last in first.iterancestors()
            return Place(Point(first, False), Point(last, True), True) if is_in_order else None
        if first is not None and not is_listed and first not in app.iterancestors():
            return Place(Point(first, False), Point(app, False), True)
        if first is not None and words(first).strip():
            return self._narrowed(entry, first, None, is_whole=True)
        loc = next(iter(app.get("loc", "").split()), "")
        keys = map(reference_key, (loc, re.split("[-–]", loc)[0]))
        if found := next(filter(None, map(self._units.get, keys)), None):
            return self._narrowed(entry, *found)
        parent = app.getparent()
        holder = self._in_text(app.get("loc", "")) if is_listed else parent
        return None if holder is None or app.get("from") else self._narrowed(entry, holder, None)

    def _in_text(self, pointer: str) -> Element | None:
        element = self._ids.get(bare_id(pointer.strip()))
        return element if element in self._order else None

    @cached_property
    def _order(self) -> dict[Element, int]:
        """For each element of the text, where its content begins in `_nodes`."""
        return {node[0]: index for index, node in enumerate(self._nodes) if not node[1]}

    @cached_property
    def _nodes(self) -> list[tuple[Element, bool]]:
        return [node for text in self._texts for node in _nodes(text, self._inline)]

    @cached_property
    def _tails(self) -> dict[Element, int]:
        return {node[0]: index for index, node in enumerate(self._nodes) if node[1]}

    @cached_property
    def _units(self) -> dict[str, tuple[Element, Found | None]]:
        """By their references, each with the unit after it if it is a milestone's."""
        found: dict[str, tuple[Element, Found | None]] = {}
        for units in self._references.units:
            for index, (unit, each) in enumerate(units):
                after = (f for u, f in units[index + 1 : index + 2] if each.is_milestone)
                if each.element in self._order:
                    found.setdefault(reference_key(unit.ref), (each.element, next(after, None)))
        return found

    def _narrowed(
        self, entry: Entry, holder: Element, following: Found | None, is_whole: bool = False
    ) -> Place | None:
        if holder not in self._order:
            return None
        last = holder if len(holder) or holder.text else next(holder.iterancestors())
        end, stop = Point(last, True), self._tails.get(last, len(self._nodes))
        if following and following.element in self._order:
            end, stop = Point(following.element, False), self._order[following.element]
        lemma = "".join(entry.lemma.element.itertext("*")) if entry.lemma else ""
        exact = self._find(lemma, self._order[holder], stop)
        return exact or Place(Point(holder, False), end, is_whole and not entry.lemma)

    def _find(self, lemma: str, start: int, stop: int) -> Place | None:
        """By its letters alone, if it begins just once in these nodes. It may end after them."""
        ends = [_letters(part) for part in _ELLIPSIS.split(lemma)]
        if not all(ends):
            return None
        letters = list(self._letters(start, stop))
        own = len(letters)
        onward = self._letters(stop, len(self._nodes))
        letters += [each for _, each in zip(range(len(lemma)), onward, strict=False)]
        text = "".join([letter for letter, _, _ in letters])
        starts = [
            m.start() for m in re.finditer(f"(?={re.escape(ends[0])})", text) if m.start() < own
        ]
        at_words = [i for i in starts if letters[i][2] and _ends_word(letters, i + len(ends[0]))]
        if len(starts := at_words or starts) != 1:
            return None
        last = text.find(ends[-1], starts[0] + len(ends[0]) * (len(ends) > 1))
        if last < 0:
            return None
        element, is_tail, offset = letters[last + len(ends[-1]) - 1][1]
        return Place(letters[starts[0]][1], Point(element, is_tail, (offset or 0) + 1), True)

    def _letters(self, start: int, stop: int) -> Iterator[tuple[str, Point, bool]]:
        """Each with its place, and whether it begins a word."""
        begins_word = True
        for index in range(start, stop):
            element, is_tail = self._nodes[index]
            for offset, character in enumerate((element.tail if is_tail else element.text) or ""):
                if letter := _letters(character):
                    yield letter[0], Point(element, is_tail, offset), begins_word
                begins_word = not letter


def _ends_word(letters: list[tuple[str, Point, bool]], index: int) -> bool:
    return index >= len(letters) or letters[index][2]


def _letters(text: str) -> str:
    return "".join(_LETTERS.findall(text)).lower()


def _nodes(element: Element, inline: set[Element]) -> Iterator[tuple[Element, bool]]:
    yield element, False
    for child in element:
        if child in inline or local_name(child) not in _NOT_THE_TEXT:
            yield from _nodes(child, inline)
        yield child, True
