"""Telling verse from prose where the markup has only the lines of the page.

Prose runs on, and verse keeps its lines. The evidence is that verse begins its lines with
capitals or ends them in rhymes, and that prose fills every line but a paragraph's last.
"""

from collections import defaultdict
from statistics import median_high
from typing import NamedTuple

from edition.display.paragraphs.blocks import Gap, Lines, Paragraph, Piece

# A paragraph with fewer line ends than this is judged with the others on its page.
_ENOUGH = 8
_AMPLE = 100
# German prose, with its nouns, begins about a third of its lines with a capital.
_CAPITALS_IN_VERSE = 0.6
_RHYMES_IN_VERSE = 0.3
_SHORT = 0.7
# No page has lines so long: an editor who marks one's end means a break.
_LONGER_THAN_A_LINE = 200


class _LineEnd(NamedTuple):
    before: str
    after: str
    piece: Piece
    """The first of the next line."""

    @property
    def capital_follows(self) -> bool:
        return next((c for c in self.after[:4] if c.isalpha()), "").isupper()

    @property
    def rhymes(self) -> bool:
        first, second = (line.rstrip(" .,;:!?·")[-2:] for line in (self.before, self.after))
        return first == second and not first.isdigit()


def break_lines(paragraphs: list[Paragraph]) -> None:
    """Turn into breaks the line ends that a reader should see."""
    judged = {each: _line_ends(each) for each in paragraphs if each.lines is Lines.JUDGED}
    on_page: dict[int | None, list[_LineEnd]] = defaultdict(list)
    for paragraph, ends in judged.items():
        on_page[paragraph.page] += ends
    for paragraph in paragraphs:
        if ends := judged.get(paragraph, []):
            evidence = ends if len(ends) >= _ENOUGH else on_page[paragraph.page][:_AMPLE]
            ends = _judge(paragraph, ends, evidence)
        elif paragraph.lines is Lines.KEPT:
            ends = _line_ends(paragraph)
        elif paragraph.page is None:
            ends = _line_ends(paragraph)
            if all(len(end.before) < _LONGER_THAN_A_LINE for end in ends):
                continue
        for end in ends:
            end.piece.gap = Gap.BREAK


def _line_ends(paragraph: Paragraph) -> list[_LineEnd]:
    lines, firsts = [""], []
    for piece in paragraph.pieces:
        if piece.gap == Gap.LINE:
            lines.append(piece.text)
            firsts.append(piece)
        else:
            lines[-1] += " " + piece.text if piece.gap else piece.text
    return list(map(_LineEnd, lines, lines[1:], firsts))


def _judge(paragraph: Paragraph, ends: list[_LineEnd], evidence: list[_LineEnd]) -> list[_LineEnd]:
    """The line ends to keep. A small letter after one shows that the line was only too long."""
    fresh = [end for end in ends if not end.after[:1].islower()]
    if sum(end.capital_follows for end in evidence) >= _CAPITALS_IN_VERSE * len(evidence):
        paragraph.lines = Lines.VERSE
        return fresh
    if sum(end.rhymes for end in evidence) >= max(3, _RHYMES_IN_VERSE * len(evidence)):
        paragraph.lines = Lines.VERSE
        return ends
    full = median_high(len(end.before) for end in evidence)
    return [end for end in fresh if len(end.before) < _SHORT * full]
