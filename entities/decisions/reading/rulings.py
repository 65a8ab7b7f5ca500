"""What the reader of a source is told of the decisions on it, and what it tells in return."""

from typing import Literal

from msgspec import Struct

from edition.addresses.regions import Region
from edition.source.documents import Extent
from edition.text.context import Context
from entities.decisions.reading.anchoring import Loss
from entities.records import Reference, digest

Problem = Loss | Literal["", "tagged", "untaggable"]


class Ruling(Struct, array_like=True, gc=False):
    """A decision. One that has been replaced comes too, so that it can still be brought back."""

    id: int
    wording: str
    """The digest of the wording in which it has its place."""
    start: int
    end: int
    element: str
    is_in_force: bool
    is_accepted: bool
    attributes: dict[str, str]
    """Of the tag that is to be made. There is none without them."""
    editor: str
    day: str


class Rulings(Struct, array_like=True):
    """Those on one document."""

    all: list[Ruling] = []
    wordings: dict[str, str] = {}

    @property
    def state(self) -> str:
        """Of all in them that readers see."""
        return digest([(each.id, each.attributes) for each in self.all if each.attributes])


# By the name that each document asks for, and then its number among those of that name.
SourceRulings = dict[str, dict[int, Rulings]]


class Outcome(Struct, array_like=True, gc=False):
    place: tuple[int, int] | None
    """In the wording as it is now."""
    problem: Problem = ""


class Sight(Struct, array_like=True, gc=False):
    """What an editor is shown of a proposal."""

    words: Context
    extents: list[Extent]
    regions: list[Region]
    certainty: str


class Proposed(Struct, array_like=True, gc=False):
    start: int
    end: int
    element: str
    reference: Reference | None
    when: str
    sight: Sight


class Result(Struct, array_like=True):
    """Of reading one document."""

    state: str
    """That of the rulings with which it was read."""
    wording: str
    proposals: list[Proposed]
    outcomes: dict[int, Outcome]
    """By the id of each ruling."""
