"""Settling at the ingest when a word of another layer is a hit of its own."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

from edition.search.contents import Extra, Place
from edition.search.strands.places import Passages, taken_up
from edition.source.documents import Extent

# Each word of a long alternative has all those of the others for rivals.
_MOST_RIVALS = 32


class Spot(NamedTuple):
    """A word or a token of the passage's own, in one layer."""

    word: str
    extents: list[Extent]
    whole: list[Extent]
    """For a token, what it takes up in any layer."""


def extras_of(
    preferred: Iterable[Spot],
    others: Iterable[list[Spot]],
    place: Callable[[list[Extent]], Place],
    passages: Passages,
) -> list[Extra]:
    """`others` has the words of each further layer in turn, and `preferred` all that they touch."""
    # Each word that stands there, with itself as an extra if it is one.
    holders: dict[tuple[int, ...], list[tuple[str, Extra | None]]] = defaultdict(list)
    for spot in preferred:
        for taken in taken_up(spot.whole, passages):
            holders[taken].append((spot.word, None))
    extras: list[Extra] = []
    for spots in others:
        kept = []
        for spot in spots:
            own = taken_up(spot.whole, passages)
            earlier = [holder for taken in own & holders.keys() for holder in holders[taken]]
            rivals = {word for word, _ in earlier}
            # An earlier extra may be no hit itself, because of a rival that this word has not.
            is_plain = all(e.place and rivals.issuperset(e.rivals) for _, e in earlier if e)
            if (spot.word, None) in earlier or (is_plain and spot.word in rivals):
                continue
            if is_plain and len(rivals) <= _MOST_RIVALS:
                kept.append((Extra(spot.word, sorted(rivals), place(spot.extents)), own))
            else:
                kept.append((Extra(spot.word, [], None), own))
        # Words of one layer are no rivals of each other.
        for extra, own in kept:
            extras.append(extra)
            for taken in own:
                holders[taken].append((extra.word, extra))
    return extras
