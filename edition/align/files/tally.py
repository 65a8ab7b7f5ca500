"""What an alignment has done, and how far it can be trusted."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple, Self

from edition.align.placing.placement import DOUBTFUL, PlacedLine
from edition.source.problems import Notice, RefusalError

WORTH_A_LOOK = 0.1
"""The share of doubtful lines from which a page is named. A good page may have a number or two."""


class PageTally(NamedTuple):
    text: str
    label: str
    image: str
    lines: int
    unplaced: int
    doubtful: int
    """Those that were not placed are doubtful too."""

    @classmethod
    def of(cls, text: str, label: str, image: str, places: list[PlacedLine | None]) -> Self:
        # As it is written to the zone, so that the files and the report agree.
        sure = sum(round(place.confidence, 2) >= DOUBTFUL for place in places if place)
        return cls(text, label, image, len(places), places.count(None), len(places) - sure)

    @property
    def share(self) -> float:
        return self.doubtful / self.lines


@dataclass
class Tally:
    images: int = 0
    lines_found: int = 0
    texts: int = 0
    pages: list[PageTally] = field(default_factory=list)
    """Those that have both an image and text."""
    words_placed: int = 0
    notices: list[Notice] = field(default_factory=list)
    refusals: list[RefusalError] = field(default_factory=list)
    archives: dict[Path, Path] = field(default_factory=dict)
    """The zips behind the temporary folders that notices and refusals name."""

    @property
    def lines_written(self) -> int:
        return sum(page.lines for page in self.pages)

    @property
    def lines_placed(self) -> int:
        return sum(page.lines - page.unplaced for page in self.pages)

    @property
    def to_look_at(self) -> list[PageTally]:
        """The worst first."""
        pages = [page for page in self.pages if page.share >= WORTH_A_LOOK]
        return sorted(pages, key=lambda page: -page.share)
