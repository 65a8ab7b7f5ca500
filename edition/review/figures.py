"""How good an alignment has turned out to be."""

import csv
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from io import StringIO
from typing import NamedTuple

from edition.review.models import Verdict
from edition.review.proofs.items import Item

COLUMNS = "group letter words checked correct wrong mended share_correct mean_correction_px".split()


@dataclass
class Figures:
    """A word that had to be mended was not aligned correctly, though it is correct now."""

    words: int = 0
    correct: int = 0
    wrong: int = 0
    mended: int = 0
    pixels: int = 0

    @property
    def checked(self) -> int:
        return self.correct + self.wrong + self.mended

    def add(self, word: Item) -> None:
        self.words += 1
        if word.verdict == Verdict.WRONG:
            self.wrong += 1
        elif word.verdict == Verdict.CORRECT and word.dragged and word.box and word.found:
            self.mended += 1
            pairs = zip(word.box.corners[::2], word.found.corners[::2], strict=True)
            self.pixels += sum(abs(a[0] - b[0]) + abs(a[1] - b[1]) for a, b in pairs)
        elif word.verdict == Verdict.CORRECT:
            self.correct += 1

    def row(self) -> list[object]:
        share = f"{self.correct / self.checked:.3f}" if self.checked else ""
        correction = f"{self.pixels / self.mended:.1f}" if self.mended else ""
        return [self.words, self.checked, self.correct, self.wrong, self.mended, share, correction]


def figures_of(words: Iterable[Item]) -> Figures:
    figures = Figures()
    for word in words:
        figures.add(word)
    return figures


class LineFigures(NamedTuple):
    total: int
    unfound: int
    """With those that were marked wrong."""
    doubtful: int


def line_figures(lines: list[Item]) -> LineFigures:
    unfound = sum(not line.box or line.is_wrong for line in lines)
    return LineFigures(len(lines), unfound, sum(line.is_doubtful for line in lines))


def as_csv(words: Iterable[Item]) -> str:
    groups: dict[tuple[str, str], Figures] = defaultdict(Figures, {("all", ""): Figures()})
    for word in words:
        # Only letters and digits, so no cell can begin a spreadsheet's formula.
        letters = [character for character in word.zone.text if character.isalnum()]
        groups["all", ""].add(word)
        if letters:
            groups["first letter", letters[0]].add(word)
            groups["last letter", letters[-1]].add(word)
    table = StringIO()
    csv.writer(table).writerows([COLUMNS, *([*key, *groups[key].row()] for key in sorted(groups))])
    return table.getvalue()
