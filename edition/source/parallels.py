"""What makes texts parallel: the work that they are of, and the ties between their passages."""

import re
from unicodedata import normalize

from msgspec import Struct

from edition.source.units import Position

CTS_WORK = re.compile(r"urn:cts:[^:\s]+:[^.:\s]+\.[^.:/\s]+", re.IGNORECASE)
_SCHEME = re.compile(r"^https?://(www\.)?")


class Place(Struct, array_like=True, frozen=True, gc=False):
    """Where an element stands in its document."""

    start: Position
    end: Position
    is_milestone: bool = False
    """It marks a beginning, and what it stands for runs on to the next."""


class End(Struct, array_like=True, frozen=True, gc=False):
    """One of the things that a tie joins."""

    id: str = ""
    """It is "" for a whole file, and for an element of the document itself that has none."""
    file: str = ""
    """As the pointer has it. It is "" for the document itself, and where the pointer names none."""
    place: Place | None = None
    """Only in the document itself."""
    last: str = ""
    """The id with which a range ends."""
    member: int = 0
    """Tells apart the other texts of the document's own file."""


# Passages that a file says are counterparts, by `@corresp`, a `link` or the like.
Tie = list[End]


def work_key(identifier: str) -> str:
    """The form in which works are compared. Of a CTS URN, the edition does not count."""
    urn = CTS_WORK.search(identifier)
    key = normalize("NFC", urn[0] if urn else " ".join(identifier.split())).casefold()
    return _SCHEME.sub("", key).rstrip("/")[:200]
