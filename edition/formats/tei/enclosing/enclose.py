"""Tagging words: in one element where TEI allows that, and otherwise in linked parts."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import count, pairwise
from typing import NamedTuple

from edition.formats.tei import elements
from edition.formats.tei.enclosing import nesting
from edition.formats.tei.enclosing.pieces import Pieces
from edition.formats.tei.enclosing.spacing import keep_unspaced
from edition.formats.tei.results import Encoded
from edition.formats.xml import TEI, XML_ID, Element, local_name
from edition.source.documents import Extent
from edition.source.passages import Layer

# An element and the siblings that follow it.
Row = list[Element]


class Enclosure(NamedTuple):
    """An element that is wanted."""

    name: str
    """One of `elements.NAMES`."""
    attributes: Mapping[str, str]
    extents: Sequence[Extent]
    """Its words, in order. What they span of other layers and roles is not among them."""


def enclose(
    encoded: Encoded,
    wanted: Sequence[Enclosure],
    layer: int = Layer.READING,
    unmoved: Collection[Element] = (),
) -> list[list[Element]]:
    """Changes the tree, and gives the parts of each: none where TEI has no place for it.

    The document's text, zones and offsets stay as they are, but `encoded.nodes` no longer holds.
    So all that is wanted must come in one call, or the tree be read again. A name is parted
    rather than put around one of the elements that are to be `unmoved`.
    """
    if not wanted:
        return []
    pieces = Pieces(encoded, layer, (extent for each in wanted for extent in each.extents))
    ids = _free_ids(encoded.element)
    made = []
    for each in wanted:
        rows = _Selection(pieces, pieces.within(each.extents), unmoved).rows()
        made.append(parts := [_wrap_name(row, each) for row in rows])
        for part in parts if len(parts) > 1 else ():
            part.set(XML_ID, next(ids))
        for earlier, later in pairwise(parts):
            earlier.set("next", f"#{later.get(XML_ID)}")
            later.set("prev", f"#{earlier.get(XML_ID)}")
    pieces.dissolve()
    keep_unspaced([part for parts in made for part in parts])
    return made


def _free_ids(element: Element) -> Iterator[str]:
    taken = set(element.xpath("//@xml:id"))
    yield from (id for number in count(1) if (id := f"bifolium-{number}") not in taken)


class _Selection:
    def __init__(self, pieces: Pieces, chosen: list[Element], unmoved: Collection[Element]) -> None:
        self._roles, self._unmoved = pieces.roles, unmoved
        self._role = self._roles[chosen[0]] if chosen else None
        self._chosen = dict.fromkeys(map(_undivided, chosen))
        self._around = {outer for each in self._chosen for outer in each.iterancestors()}

    def rows(self) -> list[Row]:
        """In the order in which they are read. None at all unless they have every word."""
        if not self._chosen:
            return []
        rows = list(self._rows_in(self._holder()))
        places = {
            inner: place for place, row in enumerate(rows) for each in row for inner in each.iter()
        }
        if not places.keys() >= self._chosen.keys():
            return []
        return [rows[place] for place in dict.fromkeys(places[each] for each in self._chosen)]

    def _holder(self) -> Element:
        """The innermost element with all the words, or the one around a `choice` that they fill."""
        first, *others = self._chosen
        shared = set(first.iterancestors()).intersection(*(e.iterancestors() for e in others))
        holders = [outer for outer in first.iterancestors() if outer in shared]
        level = 0
        for depth, holder in enumerate(holders[:-1]):
            if not self._is_filled(holder):
                break
            if local_name(holder) == "choice":
                level = depth + 1
        return holders[level]

    def _rows_in(self, parent: Element) -> Iterator[Row]:
        is_open = local_name(parent) not in nesting.CLOSED
        row: Row = []
        between: Row = []
        for child in parent:
            if is_open and self._is_filled(child):
                row += (*(between if row else self._replaced_by(child)), child)
                between = []
            elif row and self._may_stand_between(child):
                between.append(child)
            else:
                if row:
                    yield row
                row, between = [], []
                if child in self._around:
                    yield from self._rows_in(child)
        if row:
            yield row

    def _replaced_by(self, first: Element) -> Row:
        """An addition stays beside the deletion that it replaces."""
        before = first.getprevious()
        if before is None or before.tail or (before.tag, first.tag) != (TEI + "del", TEI + "add"):
            return []
        return [before] if self._may_stand_between(before) else []

    def _is_filled(self, element: Element) -> bool:
        """Whether it has some of the words, and no others."""
        if element in self._chosen:
            return True
        is_wording = element in self._around and local_name(element) in nesting.WORDING
        return is_wording and self._may_move(element)

    def _may_stand_between(self, element: Element) -> bool:
        is_allowed = element not in self._around and local_name(element) in nesting.BETWEEN
        return is_allowed and self._may_move(element)

    def _may_move(self, element: Element) -> bool:
        is_held = self._unmoved and any(each in self._unmoved for each in element.iter())
        return not (is_held or self._has_others(element))

    def _has_others(self, element: Element) -> bool:
        if element in self._chosen:
            return False
        return self._roles.get(element) is self._role or any(map(self._has_others, element))


def _undivided(piece: Element) -> Element:
    """The piece, or the word or sign that it is a part of."""
    whole = piece
    for outer in piece.iterancestors():
        if (name := local_name(outer)) in elements.ASIDES or name in elements.BLOCKS:
            break
        if name in nesting.UNDIVIDED:
            whole = outer
    return whole


def _wrap_name(row: Row, wanted: Enclosure) -> Element:
    if local_name(next(row[0].iterancestors())) in nesting.BY_SEG:
        responsible = {key: value for key, value in wanted.attributes.items() if key == "resp"}
        _wrap(row, "seg", responsible)
    return _wrap(row, wanted.name, wanted.attributes)


def _wrap(row: Row, name: str, attributes: Mapping[str, str]) -> Element:
    wrapper = row[0].makeelement(TEI + name, dict(attributes))
    row[0].addprevious(wrapper)
    wrapper.tail, row[-1].tail = row[-1].tail, None
    wrapper.extend(row)
    return wrapper
