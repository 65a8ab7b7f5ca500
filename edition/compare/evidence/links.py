"""Pairing two texts by the ties that their files, or a third, state between them."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from functools import cache
from itertools import islice
from urllib.parse import unquote

from edition.compare.columns import Column
from edition.compare.matches import LONG, Evidence, Match, in_order, with_words
from edition.compare.stretches import Stretch, fills, hull, trimmed
from edition.models import Document, TiedFile, Ties
from edition.source.parallels import End, Place, Tie
from edition.source.units import Position
from edition.storage.named_files import documents_named
from edition.storage.packing import file_name

MOST_TIES = 50_000
_MOST_KEEPERS = 4
_WHOLE = Place(Position(0, 0), Position(1 << 40, 0))

# A place in one of the two documents, or the file and id of something else.
Node = tuple[str, Place] | tuple[str, str]


def by_links(first: Column, second: Column, may_divide: Callable[[Match], bool]) -> list[Match]:
    groups = _groups(first, second)
    sides = zip(_stretches(first, groups), _stretches(second, groups), strict=True)
    found = (Match(ours, theirs, Evidence.LINKS) for ours, theirs in sides if ours and theirs)
    return in_order(_finest(set(with_words(found, first, second)), may_divide))


def _groups(first: Column, second: Column) -> list[list[Node]]:
    """What is tied together, also through something else: two translations share their original."""
    leaders: dict[Node, Node] = {}

    def leader(node: Node) -> Node:
        while (above := leaders.setdefault(node, node)) != node:
            leaders[node] = node = leaders[above]
        return node

    for nodes in islice(_ties(first, second), MOST_TIES):
        for node in nodes[1:]:
            leaders[leader(node)] = leader(nodes[0])
    groups: dict[Hashable, list[Node]] = defaultdict(list)
    for node in list(leaders):
        groups[leader(node)].append(node)
    return list(groups.values())


def _ties(first: Column, second: Column) -> Iterator[list[Node]]:
    naming = [TiedFile.objects.filter(file_name=c.document.file_name) for c in (first, second)]
    both = naming[0].filter(document__in=naming[1].values("document")).order_by("document")
    own = (first.document.id, second.document.id)
    # In a corpus every member names the same file, so only those that tie others are asked.
    same_file = first.document.file_name == second.document.file_name
    others = (both.filter(is_own=False) if same_file else both).values_list("document", flat=True)
    keepers = [*own, *others.distinct()[:_MOST_KEEPERS]]
    for kept in Ties.objects.filter(document__in=keepers).select_related("document"):
        yield from _Resolver(kept, first, second).ties()


class _Resolver:
    """Finds the ends of the ties that one document keeps."""

    def __init__(self, kept: Ties, *columns: Column) -> None:
        self._keeper, self._columns = kept.document, columns
        self._own = [column for column in columns if column.document == self._keeper]
        self._ties = list(islice(filter(self._is_read, kept.all), MOST_TIES))
        self._in_file = cache(self._columns_in)

    def ties(self) -> Iterator[list[Node]]:
        return ([self._node(end) for end in tie] for tie in self._ties)

    def _is_read(self, tie: Tie) -> bool:
        """Of a very long document only a part is."""
        places = [end.place for end in tie if end.place] if self._own else []
        return not places or any(
            column.first <= place.end.passage and place.start.passage < column.beyond
            for column in self._own
            for place in places
        )

    def _node(self, end: End) -> Node:
        if end.place:
            return self._keeper.id, end.place
        for column in self._in_file(end.file):
            places = column.outline.places
            if not end.id and column.document != self._keeper:
                return column.document.id, _WHOLE
            if place := self._place(end, column.document, places):
                return column.document.id, place
        return file_name(end.file) if end.id else end.file, end.id

    def _place(self, end: End, document: Document, places: dict[str, Place]) -> Place | None:
        if document == self._keeper and not end.member:
            return None
        place = places.get(end.id)
        if place and end.last:
            last = places.get(end.last)
            return last and Place(place.start, last.end)
        return place

    def _columns_in(self, file: str) -> list[Column]:
        if file:
            names = {column.document.file_name for column in self._columns}
            # Each pointer may be an address of its own, and those are not worth a query.
            is_named = file_name(unquote(file).replace("\\", "/")) in names
            named = documents_named(file, self._keeper) if is_named else []
            return [column for column in self._columns if column.document in named]
        # Pointers that name no file lead to a text only if it has most of their ids.
        ids = {end.id for tie in self._ties for end in tie if not (end.file or end.place)}
        return [c for c in self._columns if 2 * len(ids & c.outline.places.keys()) > len(ids)]


def _stretches(column: Column, groups: list[list[Node]]) -> Iterator[Stretch | None]:
    """What each group has of this column. One that is scattered over it is no counterpart."""
    id = column.document.id
    places = [[p for name, p in group if name == id and isinstance(p, Place)] for group in groups]
    offsets = {column.offset(place.start) for own in places for place in own}
    starts = sorted({*offsets, len(column.text)})

    def stretch(place: Place) -> Stretch | None:
        start, end = column.between(place.start, place.end)
        if place.is_milestone and start < len(column.text) and column.has_place(place.start):
            end = starts[bisect_right(starts, start)]
        return trimmed(column.text, Stretch(start, end))

    for own in places:
        found = list(filter(None, map(stretch, own)))
        whole = hull(found) if found else None
        yield whole if whole and (whole.length < LONG or fills(found, whole)) else None


def _finest(matches: set[Match], may_divide: Callable[[Match], bool]) -> list[Match]:
    """The words of a sentence take its place if nearly all of them are tied too."""
    found: list[Match] = []
    # From the end, so that what a match holds has been settled when its turn comes.
    for match in sorted(matches, key=lambda m: (-m.first.start, m.first.end, m.second.length)):
        count = 0
        while count < len(found) and found[-1 - count].first.start < match.first.end:
            count += 1
        near = found[len(found) - count :]
        inner = [each for each in near if match.holds(each)]
        is_filled = fills((m.first for m in inner), match.first) and fills(
            (m.second for m in inner), match.second
        )
        if not inner or not (is_filled or may_divide(match)):
            found[len(found) - count :] = [*(m for m in near if not match.holds(m)), match]
    return found
