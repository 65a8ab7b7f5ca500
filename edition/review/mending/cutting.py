"""Placing the words and characters of a line on its ink."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import accumulate, groupby, pairwise
from typing import TYPE_CHECKING, NamedTuple

from edition.align.placing.letters import UNKNOWN, Letter, letters_of, shape_of
from edition.review.ink_lines import InkLine, without_overlaps
from edition.review.proofs.images import scanned
from edition.review.proofs.items import Item
from edition.review.proofs.proof import Proof
from edition.review.tracings.current import traced_lines
from edition.source.geometry import Box
from edition.source.metadata.languages import direction
from edition.source.pages import Level
from edition.source.problems import RefusalError

if TYPE_CHECKING:
    from edition.align.placing.mending import Cut
    from edition.align.placing.scans import Scan

_SPACE = 0.6
# Of a cut that nobody has seen in the ink. A word between two of them is doubtful.
_BY_WIDTH = 0.7


class Place(NamedTuple):
    """A stretch of one line of ink, or of several side by side."""

    lines: tuple[InkLine, ...]
    ends: tuple[int, int]

    @classmethod
    def of(cls, line: InkLine) -> "Place":
        return cls((line,), line.ends)

    @property
    def ink(self) -> InkLine:
        whole = InkLine.joined(self.lines)
        return whole.between(*self.ends) or whole


def ink_lines(proof: Proof) -> list[InkLine]:
    """Those that have text, then the free ones: the editors', the file's and the tracing's."""
    others = [*proof.drawn, *filter(None, (InkLine.of(line.zone) for line in proof.lines))]
    with suppress(RefusalError):
        others += traced_lines(proof.page.canvas, proof.zones)
    return without_overlaps(filter(None, (line.ink for line in proof.lines)), others)


def runs_leftwards(item: Item) -> bool:
    return direction(item.line.zone.text) == "rtl"


def width_of(line: Item) -> float:
    """Of its text, in widths of an n."""
    return sum(_widths([letter for _, letter in _letters(line.children or [line])])[1:])


def open_runs(parent: Item) -> Iterator[tuple[list[Item], tuple[int, int]]]:
    """Each series of parts that may move, in reading order, with the x between which it lies."""
    if parent.box is None:
        return
    step = -1 if runs_leftwards(parent) else 1
    groups = [
        (is_open, list(group))
        for is_open, group in groupby(parent.children[::step], lambda part: not part.is_confirmed)
    ]
    for index, (is_open, run) in enumerate(groups):
        previous = groups[index - 1][1][-1].box if index else None
        following = groups[index + 1][1][0].box if index + 1 < len(groups) else None
        left = previous.x + previous.w if previous else parent.box.x
        right = following.x if following else parent.box.x + parent.box.w
        if is_open and left < right:
            yield run[::step], (left, right)


class Cutter:
    """By the ink where the site has the image and the libraries, else by the widths of letters."""

    def __init__(self, proof: Proof) -> None:
        self.lines = ink_lines(proof)
        self._page = proof.page.canvas
        self._cuts: dict[tuple[tuple[Item, ...], Place], Cut | None] = {}

    @cached_property
    def scan(self) -> "Scan | None":
        return scanned(self._page, self.lines)

    def cost(self, line: Item, place: Place) -> float | None:
        """How badly each letter of a line fits there, if there is ink to tell."""
        cut = self._cut(line.children or [line], place)
        return cut.cost if cut else None

    def put(self, line: Item, place: Place, certainty: float | None) -> None:
        """Move a line, with all that is in it."""
        for item in line.family():
            item.move(None)
        line.given = place.ink
        line.box, line.certainty = line.given.box, certainty
        if line.children:
            self._realign(line.children, place)

    def realign_open(self, parent: Item) -> None:
        for run, ends in open_runs(parent):
            self.realign_between(run, ends)

    def realign_between(self, run: list[Item], ends: tuple[int, int]) -> None:
        if ink := run[0].line.ink:
            self._realign(run, Place((ink,), ends))

    def _realign(self, run: list[Item], place: Place) -> None:
        """Words of one line, or characters of one word."""
        owned, line = _letters(run), run[0].line
        cut = self._cut(run, place)
        boxes = cut.boxes() if cut else _by_width(line, place, [letter for _, letter in owned])
        cuts = cut.certainties if cut else [_BY_WIDTH] * (len(owned) + 1)
        indexes = defaultdict(list)
        for index, (owner, _) in enumerate(owned):
            for item in {owner, owner if owner in run else owner.parent or owner}:
                indexes[item].append(index)
        of_line = 1 if line.is_confirmed or line.certainty is None else line.certainty
        for item, own in indexes.items():
            inked = [box for index in own if (box := boxes[index])]
            box = Box.union(inked) if inked else None
            if item.box != box:
                item.move(
                    box, round(of_line * cuts[own[0]] * cuts[own[-1] + 1], 2) if box else None
                )

    def _cut(self, run: list[Item], place: Place) -> "Cut | None":
        key = tuple(run), place
        if self.scan and key not in self._cuts:
            from edition.align.placing.mending import cut  # Needs the `align` extra.

            names = [str(line.box) for line in place.lines]
            letters = [letter for _, letter in _letters(run)]
            self._cuts[key] = cut(self.scan, names, place.ends, letters, runs_leftwards(run[0]))
        return self._cuts.get(key)


def _letters(run: list[Item]) -> list[tuple[Item, Letter]]:
    """Each letter, with the smallest item that it is in."""
    pairs = []
    for item in run:
        own = [
            (part, letter._replace(spaced=letter.spaced and index > 0))
            for part in item.children or [item]
            for index, letter in enumerate(letters_of(part.zone.text) or letters_of(UNKNOWN))
        ]
        own[0] = own[0][0], own[0][1]._replace(spaced=item.zone.level is Level.WORD)
        pairs += own
    return pairs


def _widths(letters: list[Letter]) -> list[float]:
    """Of the space before each letter, and of that letter."""
    return [w for letter in letters for w in (_SPACE * letter.spaced, shape_of(letter.text).width)]


def _by_width(line: Item, place: Place, letters: list[Letter]) -> list[Box | None]:
    widths, ink = _widths(letters), place.ink
    start, end = place.ends[::-1] if runs_leftwards(line) else place.ends
    xs = [round(start + (end - start) * done / sum(widths)) for done in accumulate(widths)]
    height = round(ink.course.height)
    return [
        Box(min(a, b), round(ink.middle_at(a) - height / 2), max(abs(b - a), 1), height)
        for a, b in list(pairwise(xs))[::2]
    ]
