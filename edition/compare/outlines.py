"""The divisions, segments and ids of a column, from the markup that is stored with its text."""

from collections.abc import Callable, Iterable, Iterator

from msgspec import Struct

from edition.compare.stretches import Stretch, fills
from edition.formats.tei.elements import Treatment, treated_as
from edition.formats.tei.units.outline import tidy
from edition.source.parallels import Place
from edition.source.passages import Markup, Passage, Tag
from edition.source.roles import Role
from edition.source.units import Position

# Elements of one rank may stand for each other: a stanza is often translated as a paragraph.
DIVISION, BLOCK, SEGMENT, HEADING = range(4)
_RANKS = {
    "div": DIVISION,
    **dict.fromkeys(("ab", "entry", "item", "lg", "p", "sp", "u"), BLOCK),
    **dict.fromkeys(("l", "s", "seg"), SEGMENT),
    **dict.fromkeys(
        """argument closer dateline epigraph head label opener salute signed speaker stage
        trailer""".split(),
        HEADING,
    ),
}
_MILESTONES = treated_as(Treatment.MILESTONE)


class Part(Struct, eq=False):
    tag: Tag
    stretch: Stretch
    parts: list["Part"] = []

    @property
    def rank(self) -> int:
        return _RANKS[self.tag.name]

    @property
    def label(self) -> str:
        return tidy(self.tag.attributes.get("n", ""))


class _Open(Struct, gc=False):
    tag: Tag
    position: Position
    offset: int
    parts: list[Part]
    """Its own if it is a part, and else those of the part around it."""
    is_part: bool


class Outline:
    def __init__(
        self,
        passages: Iterable[tuple[Passage, Markup]],
        layer: int,
        cites: Callable[[Position], bool],
    ) -> None:
        """`cites` says whether a place is in the work, rather than in what stands around it."""
        self.parts: list[Part] = []
        self.milestones: list[Part] = []
        """The lines and the like that have a number."""
        self.places: dict[str, Place] = {}
        """By id."""
        self._layer, self._cites, self._offset = layer, cites, 0
        self._open: list[_Open] = []
        position = Position(0, 0)
        for index, (passage, markup) in enumerate(passages):
            for tag in () if index else markup.inherited:
                self._begin(tag, Position(passage.number, 0))
            position = self._read(passage, markup)
        while self._open:
            self._end(position)

    def _read(self, passage: Passage, markup: Markup) -> Position:
        position = Position(passage.number, 0)
        for event in markup.events:
            if event is None:
                self._end(position)
            elif isinstance(event, int):
                run = passage.runs[event]
                position = Position(passage.number, run.end)
                if run.layers & self._layer and run.role is Role.MAIN:
                    self._offset += run.end - run.start
            else:
                self._begin(event, position)
        return position

    def _begin(self, tag: Tag, position: Position) -> None:
        is_numbered = tag.name in ("lb", "milestone") and "n" in tag.attributes
        is_own = (
            (tag.name in _RANKS or is_numbered)
            and tag.role is Role.MAIN
            and bool(tag.layers & self._layer)
            and self._cites(position)
        )
        if is_own and is_numbered:
            self.milestones.append(Part(tag, Stretch(self._offset, self._offset)))
        # A block that stands for a zone tells of the layout, which no other text shares.
        is_part = is_own and not is_numbered and not tag.zone
        self._open.append(
            _Open(tag, position, self._offset, [] if is_part else self._around, is_part)
        )

    def _end(self, position: Position) -> None:
        ended = self._open.pop()
        if id := ended.tag.attributes.get("id"):
            self.places.setdefault(
                id, Place(ended.position, position, ended.tag.name in _MILESTONES)
            )
        if ended.is_part:
            part = Part(ended.tag, Stretch(ended.offset, self._offset), ended.parts)
            # A phrase that is marked here and there does not divide its paragraph.
            if part.rank != DIVISION and not fills((p.stretch for p in part.parts), part.stretch):
                part.parts = []
            self._around.append(part)

    @property
    def _around(self) -> list[Part]:
        return self._open[-1].parts if self._open else self.parts


def descend(parts: list[Part]) -> Iterator[Part]:
    for part in parts:
        yield part
        yield from descend(part.parts)
