"""A page as its file describes it, with all that the model of a finished edition leaves out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from edition.formats.mods import Description
from edition.source.geometry import Box, ExactPoint
from edition.source.labels import Label
from edition.source.pages import Level


class Mark(NamedTuple):
    """A TEI element around a stretch of text. An empty element takes the place of its stretch."""

    start: int
    end: int
    element: str
    attributes: dict[str, str]
    continued: bool = False
    """It may be one part of a mark that runs over several lines."""
    alternative: str | None = None
    """The other form in its `choice`, such as what an `abbr` stands for."""

    def shifted(self, by: int) -> "Mark":
        return self._replace(start=self.start + by, end=self.end + by)


class Cell(NamedTuple):
    row: int
    column: int
    rows: int = 1
    columns: int = 1


@dataclass(eq=False, slots=True)
class Area:
    """A region, line, word or glyph. Its geometry is in the file's own unit."""

    level: Level
    id: str
    """As in the file, or empty, until `sourcedoc` gives it the one that it has in TEI."""
    label: Label | None = None
    corners: tuple[ExactPoint, ExactPoint] | None = None
    """Upper left and lower right, where the file gives a box."""
    polygon: Sequence[ExactPoint] = field(default_factory=list)
    baseline: Sequence[ExactPoint] = field(default_factory=list)
    text: str = ""
    has_own_text: bool = False
    """The file gives its text as a whole, and not only that of its parts."""
    children: list["Area"] = field(default_factory=list)
    words_as_listed: Sequence["Area"] = ()
    """In the order of the file, which need not be that in which they are read."""
    rank: int | None = None
    """Its place in the page's reading order, where the file states one."""
    index: int | None = None
    """Its place among its siblings, where the file states one."""
    followed_by: tuple["Area", ...] = ()
    """The regions or lines that the file says are read next."""
    next_line: tuple["Area", bool] | None = None
    """A line that the file ties to this one, and whether the last word goes on in it."""
    is_right_to_left: bool | None = None
    """Of a line, where the file says."""
    is_upside_down: bool = False
    marks: list[Mark] = field(default_factory=list)
    splits_word: bool = False
    """The file says that this line's last word goes on in the next."""
    is_table: bool = False
    cell: Cell | None = None
    line: int = 0
    """In its file."""
    _box: Box | None = field(default=None, init=False)

    @property
    def box(self) -> Box | None:
        if self._box is None:
            if points := self.polygon or self.corners or self.baseline:
                self._box = Box.around((round(x), round(y)) for x, y in points)
            elif boxes := [child.box for child in self.children if child.box]:
                self._box = Box.union(boxes)
        return self._box

    @property
    def foot(self) -> ExactPoint | None:
        """The middle of its baseline, or of where one would be."""
        if self.baseline:
            (left, start), (right, end) = min(self.baseline), max(self.baseline)
            return (left + right) / 2, (start + end) / 2
        return self.box and (self.box.x + self.box.w / 2, self.box.y + self.box.h * 0.75)

    @property
    def lines(self) -> list["Area"]:
        return [child for child in self.children if child.level is Level.LINE]

    @property
    def regions(self) -> list["Area"]:
        return [child for child in self.children if child.level is Level.REGION]

    def add(self, mark: Mark) -> None:
        """Neighbouring words with one tag, such as a first and a last name, have one mark."""
        for index, last in enumerate(self.marks if mark.continued else ()):
            is_next = last.end <= mark.start and not self.text[last.end : mark.start].strip()
            if is_next and last[2:] == mark[2:]:
                self.marks[index] = last._replace(end=mark.end)
                return
        self.marks.append(mark)

    def all_lines(self) -> Iterator["Area"]:
        """Its own lines and those of the regions in it."""
        yield from self.lines
        for region in self.regions:
            yield from region.all_lines()


def paths(areas: list[Area], *around: Area) -> Iterator[tuple[Area, ...]]:
    """Every area of a tree, each after the areas around it."""
    for area in areas:
        yield (*around, area)
        yield from paths(area.children, *around, area)


class Step(NamedTuple):
    """Something that was done to make the transcription."""

    software: str
    version: str = ""
    description: str = ""
    """What was done, by whom and with which model or settings."""
    dates: tuple[str, ...] = ()


@dataclass(eq=False)
class Sheet:
    """One page."""

    file: Path
    name: str
    regions: list[Area]
    size: tuple[float, float] | None = None
    unit: str = "pixel"
    images: list[str] = field(default_factory=list)
    """References to its image, the best first."""
    label: str = ""
    language: str = ""
    right_to_left: bool = False
    steps: list[Step] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    leads_to: list[tuple[Area, str]] = field(default_factory=list)
    """The regions that name as their next an id which is not on this page."""
    page_ids: tuple[str, ...] = ()
    """Those by which METS may point to all of it."""
    description: Description = field(default_factory=Description)
    """What its file says of the book. A language here is checked against the words."""
    id: str = ""
    """Given by `sourcedoc`."""

    def all_lines(self) -> Iterator[Area]:
        for region in self.regions:
            yield from region.all_lines()
