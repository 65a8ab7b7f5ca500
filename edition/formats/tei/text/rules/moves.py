"""What is read elsewhere than it stands: transposed words, and notes that point to their place."""

import re
from itertools import pairwise

from edition.formats.tei.elements import SILENT
from edition.formats.tei.pointers import bare_id, pointed_ids
from edition.formats.xml import TEI, Element, local_name
from edition.source.passages import Layer
from edition.text import moving
from edition.text.moving import Move, Stretch
from edition.text.transcript import Ink, Transcript

_APART = (TEI + "standOff", TEI + "back")
_READ = Layer.EDITED & ~Layer.LEIDEN
_IDS_IN_POINTER = re.compile(r"[^\s#(),'\"]+")


class Moves:
    """The walk writes each where it is on the page, and notes its stretch for `apply`."""

    def __init__(
        self, texts: list[Element], orders: list[Element], ids: dict[str, Element]
    ) -> None:
        self.written_at = {p: e for text in texts for p, e in _written_elsewhere(text, ids).items()}
        """In the Oriflamms format a stretch stands where it is read, and a pointer where it is."""
        self.read_at: dict[Element, int | None] = dict.fromkeys(self.written_at.values())
        self._orders = {
            order: [ids.get(name) for ptr in order for name in pointed_ids(ptr, "target")]
            for order in orders
        }
        self._calls = _calls(texts, ids)
        self._joins: list[Move] = []
        ordered = (e for elements in self._orders.values() for e in elements if e is not None)
        self.watched = {*self.read_at, *ordered, *self._calls, *self._calls.values()}
        self.stretches: dict[Element, Stretch] = {}

    def join(self, stretch: Stretch, to: int) -> None:
        """For search alone, a later part of a word goes to the end of the part before."""
        self._joins.append(Move(stretch, to, Layer.HYPHENATED))

    def apply(self, transcript: Transcript) -> list[Element]:
        """Returns the `transpose` elements that cannot be followed."""
        moves, failed = list(self._joins), []
        for element, index in self.read_at.items():
            if index is not None and element in self.stretches:
                moves.append(Move(self.stretches[element], index, _READ))
        for order, elements in self._orders.items():
            stretches = [self.stretches[e] for e in elements if e in self.stretches]
            if len(stretches) == len(elements) > 1 and _are_apart(stretches, moves):
                places = zip(stretches, sorted(stretches), strict=True)
                moves += [Move(s, place.start, _READ) for s, place in places if s != place]
            elif stretches or None in elements:
                failed.append(order)
        for note, target in self._calls.items():
            if note in self.stretches and target in self.stretches:
                to = moving.after_last_word(transcript, self.stretches[target])
                stretch = self.stretches[note]
                moves.append(Move(stretch, to, Layer.ALL, _has_page(note, stretch, transcript)))
        if moves:
            moving.apply(transcript, moves)
        return failed


def _are_apart(stretches: list[Stretch], moves: list[Move]) -> bool:
    ordered = sorted(stretches)
    overlaps = any(a.end > b.start for a, b in pairwise(ordered))
    return not overlaps and {move.stretch for move in moves}.isdisjoint(stretches)


def _origins(element: Element) -> list[Element]:
    pointers = element.iterdescendants(TEI + "ptr")
    return [ptr for ptr in pointers if ptr.get("type") == "transposition-orig"]


def _written_elsewhere(text: Element, ids: dict[str, Element]) -> dict[Element, Element]:
    found: dict[Element, Element] = {}
    for ptr in _origins(text):
        moved = ids.get(bare_id(ptr.get("target", "")))
        is_read = SILENT.isdisjoint(
            local_name(e) for e in ptr.iterancestors() if text in e.iterancestors()
        )
        # A stretch that holds such a pointer could lead the walk in a circle.
        if moved is not None and moved is not ptr and not _origins(moved) and is_read:
            found.setdefault(moved, ptr)
    return {ptr: moved for moved, ptr in found.items()}


def _calls(texts: list[Element], ids: dict[str, Element]) -> dict[Element, Element]:
    """For each note that stands apart, the element after which it is called."""
    apart = [
        part
        for text in texts
        for part in (text.iter(TEI + "back") if text.tag == TEI + "text" else (text,))
        if part.tag in _APART or next(part.iterancestors(*_APART), None) is not None
    ]
    notes = (note for part in apart for note in part.iter(TEI + "note"))
    calls = {note: target for note in notes if (target := _target(note, ids)) is not None}
    # What points into a note goes with that note or stays.
    return {
        note: target
        for note, target in calls.items()
        if calls.keys().isdisjoint((target, *target.iterancestors(), *note.iterancestors()))
    }


def _target(note: Element, ids: dict[str, Element]) -> Element | None:
    """Where the passage that it is about ends, as in `#range(#a,#b)`."""
    if next(note.iterancestors(TEI + "app"), None) is not None:
        return None
    for pointer in filter(None, map(note.get, ("targetEnd", "target"))):
        first = pointer if "(" in pointer else pointer.split()[0] if pointer.strip() else ""
        if found := [ids[name] for name in _IDS_IN_POINTER.findall(first) if name in ids]:
            return found[-1]
    return None


def _has_page(note: Element, stretch: Stretch, transcript: Transcript) -> bool:
    """Whether it is printed on a page of its own, and does not just follow the last."""
    back = next(note.iterancestors(TEI + "back"), None)
    if back is not None and next(back.iter(TEI + "pb"), None) is not None:
        return True
    events = transcript.events[stretch.start : stretch.end]
    return any(isinstance(event, Ink) and event.places for event in events)
