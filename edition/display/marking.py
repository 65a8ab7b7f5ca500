"""What cuts across the markup: the stretches that an address marks, zones, and lemmas."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable, Sequence

from edition.display.paragraphs.blocks import Inline, Piece
from edition.display.paragraphs.flows import Flow
from edition.display.surroundings import Placing, Surroundings
from edition.source.documents import Extent
from edition.source.passages import Layer, Passage, Run
from edition.source.roles import Role
from edition.source.versions import Lemma

_MARK = Inline("<mark>", "</mark>")


def _stretches(passage: Passage, marks: Iterable[Extent]) -> list[tuple[int, int]]:
    """Those in this passage. To mark one alternative of a choice is to mark the others."""
    own = [(mark.start, mark.end) for mark in marks if mark.passage == passage.number]
    return own + [
        (first, last)
        for first, last in passage.choices
        if any(start < last and first < end for start, end in own)
    ]


def shows(
    passages: Iterable[Passage], marks: Sequence[Extent], layer: int, roles: Collection[Role]
) -> bool:
    """Whether a view of this layer and these roles would have anything marked."""
    return any(
        passage.text[max(start, run.start) : min(end, run.end)].strip()
        for passage in passages
        for start, end in _stretches(passage, marks)
        for run in passage.runs
        if run.layers & layer and run.role in roles
    )


class Overlay:
    """The marks, zones and lemmas of one passage."""

    def __init__(self, passage: Passage, surroundings: Surroundings, anchored: set[int]) -> None:
        """`anchored` has the entries whose lemmas have begun, in this passage or an earlier one."""
        marks, placings = _stretches(passage, surroundings.marks), surroundings.placings or {}
        spans = [span for span in passage.spans if span.zone in placings] if placings else []
        has_apparatus = surroundings.layer & Layer.FIXED and Role.NOTES in surroundings.roles
        lemmas = passage.lemmas if has_apparatus else []
        ends = [*marks, *((span.start, span.end) for span in spans)]
        ends += [(lemma.start, lemma.end) for lemma in lemmas]
        self._cuts = sorted({offset for stretch in ends for offset in stretch})
        self._marked = {index for mark in marks for index in self._covered(*mark)}
        self._lemmas: dict[int, tuple[Lemma, ...]] = {}
        for lemma in sorted(lemmas, key=lambda lemma: lemma.start - lemma.end):
            for index in self._covered(lemma.start, lemma.end):
                self._lemmas[index] = (*self._lemmas.get(index, ()), lemma)
        self._lemma_inlines: dict[str, Inline] = {}
        self._anchored = anchored
        self._begun: set[Inline] = set()
        self._placings: dict[int, list[Placing]] = {}
        for span in spans:
            for index in self._covered(span.start, span.end):
                self._placings.setdefault(index, []).append(placings[span.zone])

    def cut(self, run: Run) -> Iterable[tuple[int, int]]:
        """The run in stretches, none of which has the end of a mark or a zone inside it."""
        if not self._cuts:
            return ((run.start, run.end),)
        inner = self._cuts[bisect_right(self._cuts, run.start) : bisect_left(self._cuts, run.end)]
        return zip((run.start, *inner), (*inner, run.end), strict=True)

    def around(self, offset: int, inlines: tuple[Inline, ...], flow: Flow) -> tuple[Inline, ...]:
        """Add the elements for the zones and the mark at an offset, and the sign of a new line."""
        if not self._cuts:
            return inlines
        index = bisect_right(self._cuts, offset) - 1
        if placings := self._placings.get(index):
            lines = {placing.line: placing.sign for placing in placings if placing.line}
            words = dict.fromkeys(placing.word for placing in placings if placing.word)
            inlines = (*lines, *inlines, *words)
            for line, sign in lines.items():
                if sign and line not in self._begun:
                    self._begun.add(line)
                    flow.lead(Piece(sign=sign))
        if flow.role is Role.MAIN and (lemmas := self._lemmas.get(index)):
            inlines = (*inlines, self._lemma(lemmas, inlines, flow))
        return (*inlines, _MARK) if index in self._marked else inlines

    def _lemma(self, lemmas: tuple[Lemma, ...], inlines: tuple[Inline, ...], flow: Flow) -> Inline:
        """A link to the innermost of its entries, unless it stands in another link."""
        numbers = [lemma.entry for lemma in lemmas]
        for number in sorted(set(numbers) - self._anchored):
            self._anchored.add(number)
            flow.lead(Piece(sign=f'<span class="lemma-start" id="lemma-{number}"></span>'))
        is_link = all(inline.closing != "</a>" for inline in inlines)
        name, href = ("a", f' href="#entry-{numbers[-1]}"') if is_link else ("span", "")
        kind = "lemma conjecture" if lemmas[-1].is_conjecture else "lemma"
        opening = f'<{name} class="{kind}" data-entry="{" ".join(map(str, numbers))}"{href}>'
        return self._lemma_inlines.setdefault(opening, Inline(opening, f"</{name}>"))

    def _covered(self, start: int, end: int) -> range:
        return range(bisect_left(self._cuts, start), bisect_left(self._cuts, end))
