"""Moving stretches of a transcript to where a layer reads them. They keep their ink."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from msgspec.structs import replace

from edition.source.passages import Layer
from edition.text.transcript import Break, End, Event, Ink, Opening, Transcript


class Stretch(NamedTuple):
    """The events of one element, by their indexes."""

    start: int
    end: int


class Move(NamedTuple):
    stretch: Stretch
    to: int
    """The index of the event before which it is read."""
    layers: int
    """These go. In the others it stays where it is."""
    keeps_page: bool = True


def after_last_word(transcript: Transcript, stretch: Stretch) -> int:
    """The end of an element, but inside it if it is a block."""
    events, index = transcript.events, stretch.end
    while index - 2 > stretch.start and events[index - 1] is None:
        last = events[index - 2]
        if not isinstance(last, Break) or last.end is End.ASIDE:
            break
        index -= 2
    return index


def apply(transcript: Transcript, moves: Iterable[Move]) -> None:
    whole = Stretch(0, len(transcript.events) + 1)
    transcript.replace(_Mover(transcript.events, moves).events(whole, Layer.ALL))


class _Mover:
    def __init__(self, events: list[Event], moves: Iterable[Move]) -> None:
        self._events = events
        self._leaving: dict[int, Move] = {}
        self._arriving: dict[int, list[Move]] = defaultdict(list)
        for move in moves:
            is_inside = move.stretch.start < move.to < move.stretch.end
            if not is_inside and self._leaving.setdefault(move.stretch.start, move) is move:
                self._arriving[move.to].append(move)
        self._under_way: set[Move] = set()

    def events(self, stretch: Stretch, layers: int, is_moving: bool = False) -> list[Event]:
        """What those layers have of a stretch, with all that arrives in it or leaves it."""
        found: list[Event] = []
        index = stretch.start
        while layers and index < stretch.end:
            is_own = is_moving and index == stretch.start
            arrivals = () if is_own else self._arriving.get(index, ())
            arrived = [event for move in arrivals for event in self._arrived(move, layers)]
            if not is_own and (leaving := self._leaving.get(index)):
                found += self._left(leaving, layers, arrived)
                index = leaving.stretch.end
            else:
                found += (
                    *arrived,
                    *(_narrowed(e, layers) for e in self._events[index : index + 1]),
                )
                index += 1
        return found

    def _arrived(self, move: Move, layers: int) -> list[Event]:
        if move in self._under_way:
            return []
        self._under_way.add(move)
        events = self.events(move.stretch, layers & move.layers, is_moving=True)
        self._under_way.remove(move)
        if not move.keeps_page:
            events = [replace(e, page=None) if isinstance(e, Ink | Opening) else e for e in events]
        if move.layers != Layer.ALL and (inks := _inks(events)):
            inks[0].space_before = inks[-1].space_after = 0
        return _twinned(events, move)

    def _left(self, move: Move, layers: int, arrived: list[Event]) -> list[Event]:
        """The spaces at its edges stay, around whatever takes its place."""
        staying = self.events(move.stretch, layers & ~move.layers, is_moving=True)
        inks = _inks(self._events[move.stretch.start : move.stretch.end])
        if move.layers == Layer.ALL or not inks:
            return [*arrived, *staying]
        before, after = (
            Ink("", inks[0].role, layers, 0, space & layers & move.layers, None, (), None)
            for space in (inks[0].space_before, inks[-1].space_after)
        )
        edges = [[ink] if ink.space_after else [] for ink in (before, after)]
        return [*edges[0], *arrived, *_twinned(staying, move), *edges[1]]


def _inks(events: list[Event]) -> list[Ink]:
    return [event for event in events if isinstance(event, Ink)]


def _twinned(events: list[Event], move: Move) -> list[Event]:
    first = next((event for event in events if isinstance(event, Opening)), None)
    if first and move.layers != Layer.ALL:
        first.twin = move.stretch.end
    return events


def _narrowed(event: Event, layers: int) -> Event:
    if event is None or layers == Layer.ALL:
        return event
    if isinstance(event, Break):
        return replace(event, layers=event.layers & layers)
    if isinstance(event, Ink):
        before, after = event.space_before & layers, event.space_after & layers
        return replace(event, layers=event.layers & layers, space_before=before, space_after=after)
    tag = replace(event.tag, layers=event.tag.layers & layers)
    # Of the two, the one that is read is the mention, the heading or the unit.
    if tag.layers & event.tag.layers & -event.tag.layers:
        return Opening(tag, event.page, bound=event.bound)
    tag.mention = tag.heading = None
    return Opening(tag, event.page)
