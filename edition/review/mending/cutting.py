"""Placing the words and characters of a line on its ink."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import accumulate, groupby, pairwise
from typing import TYPE_CHECKING

from edition.align.placing.letters import UNKNOWN, Letter, letters_of, shape_of
from edition.review.ink_lines import InkLine, without_overlaps
from edition.review.models import Verdict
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
# The certainty of a cut that was not seen in the ink. A word between two such is doubtful.
_BY_WIDTH = 0.7


def ink_lines(proof: Proof) -> list[InkLine]:
    """Those that have text, then the free ones: the editors', the file's and the tracing's."""
    others = [*proof.drawn, *filter(None, (InkLine.of(line.zone) for line in proof.lines))]
    with suppress(RefusalError):
        others += traced_lines(proof.page.canvas, proof.zones)
    return without_overlaps(filter(None, (line.ink for line in proof.lines)), others)


def runs_leftwards(item: Item) -> bool:
    return direction(item.line.zone.text) == "rtl"


def letters_in(line: Item) -> list[Letter]:
    return [letter for _, letter in _letters(line.children or [line])]


def width_of(line: Item) -> float:
    """Of its text, in widths of an n."""
    return sum(_widths(letters_in(line))[1:])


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

    @cached_property
    def scan(self) -> "Scan | None":
        return scanned(self._page, self.lines)

    def put(
        self, line: Item, ink: InkLine, certainty: float | None, cut: "Cut | None" = None
    ) -> None:
        """Move a line, with all that is in it. Without a `cut`, `ink` must be one of the lines."""
        line.unplace()
        line.given, line.box, line.certainty = ink, ink.box, certainty
        if cut and line.children:
            _share_out(line.children, *cut)
        else:
            self.realign_open(line)

    def realign_open(self, parent: Item) -> None:
        for run, ends in open_runs(parent):
            self.realign(run, ends)

    def realign(self, run: list[Item], ends: tuple[int, int]) -> None:
        """Words of one line, or characters of one word, between two x."""
        line, letters = run[0].line, [letter for _, letter in _letters(run)]
        if not (ink := line.ink):
            return
        if self.scan:
            from edition.align.placing.mending import recut  # Needs the `align` extra.

            if cut := recut(self.scan, str(ink.box), ends, letters, runs_leftwards(line)):
                _share_out(run, *cut)
                return
        boxes = _by_width(ink, ends[::-1] if runs_leftwards(line) else ends, letters)
        _share_out(run, boxes, [_BY_WIDTH] * (len(letters) + 1))


def _share_out(run: list[Item], boxes: Sequence[Box | None], cuts: Sequence[float]) -> None:
    """Give words and characters the boxes of their letters."""
    line, indexes = run[0].line, defaultdict(list)
    for index, (owner, _) in enumerate(_letters(run)):
        for item in {owner, owner if owner in run else owner.parent or owner}:
            indexes[item].append(index)
    of_line = 1 if line.is_confirmed or line.certainty is None else line.certainty
    for item, own in indexes.items():
        inked = [box for index in own if (box := boxes[index])]
        if not inked:
            item.move(None)
        elif not _stays(item, box := Box.union(inked)):
            item.move(box, round(of_line * cuts[own[0]] * cuts[own[-1] + 1], 2))


def _stays(item: Item, box: Box) -> bool:
    """What was marked wrong is not published again for being moved by a hair."""
    if not (item.box and item.verdict == Verdict.WRONG):
        return item.box == box
    return all(abs(old - new) <= box.h / 6 for old, new in zip(item.box, box, strict=True))


def _letters(run: list[Item]) -> list[tuple[Item, Letter]]:
    """Each letter, with the smallest item that it is in."""
    pairs = []
    for item in run:
        own = [
            (part, letter._replace(spaced=letter.spaced and index > 0))
            for part in item.children or [item]
            for index, letter in enumerate(letters_of(part.zone.text) or letters_of(UNKNOWN))
        ]
        own[0] = own[0][0], own[0][1]._replace(spaced=item.zone.level is not Level.GLYPH)
        pairs += own
    return pairs


def _widths(letters: list[Letter]) -> list[float]:
    """Of the space before each letter, and of that letter."""
    return [w for letter in letters for w in (_SPACE * letter.spaced, shape_of(letter.text).width)]


def _by_width(ink: InkLine, ends: tuple[int, int], letters: list[Letter]) -> list[Box]:
    (start, end), widths, height = ends, _widths(letters), round(ink.course.height)
    xs = [round(start + (end - start) * done / sum(widths)) for done in accumulate(widths)]
    return [
        Box(min(a, b), round(ink.middle_at(a) - height / 2), max(abs(b - a), 1), height)
        for a, b in list(pairwise(xs))[::2]
    ]
