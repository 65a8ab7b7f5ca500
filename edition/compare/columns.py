"""One text of a comparison, as a single string, and the way back to its document."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate, takewhile

from django.db.models.functions import Length
from msgspec.structs import replace

from edition import models
from edition.compare.outlines import Outline
from edition.compare.stretches import Stretch
from edition.source.passages import Markup, Passage, Run
from edition.source.roles import Role
from edition.source.units import Position, Section
from edition.text.layers import Projection
from edition.views.selections import Selection

# One request reads no more of a document than this, as it is stored: compressed to about a third.
MOST_BYTES = 2_000_000
MOST_PASSAGES = 4_000


def read_passages(document: models.Document, first: int) -> list[models.Passage]:
    """All of them, or of a very long document as many as are allowed, from the `first` on."""
    rows = document.passages.order_by("number")
    sizes = rows.values_list(Length("packed_content") + Length("packed_markup"), flat=True)

    def fitting(start: int) -> int:
        totals = accumulate(sizes.filter(number__gte=start)[:MOST_PASSAGES])
        return max(sum(1 for _ in takewhile(lambda total: total <= MOST_BYTES, totals)), 2)

    if fitting(0) >= document.passage_count:
        return list(rows)
    first = min(first, document.passage_count - 1)
    return list(rows.filter(number__gte=first)[: fitting(first)])


class Column:
    def __init__(
        self,
        document: models.Document,
        selection: Selection,
        rows: Sequence[models.Passage],
        is_work_only: bool,
    ) -> None:
        self.document, self.selection, self._rows = document, selection, rows
        self.layer, self._is_work_only = selection.text, is_work_only
        self.passages = [_work_in(row.content) if is_work_only else row.content for row in rows]
        self._projections = [Projection(each, self.layer, Role.MAIN) for each in self.passages]
        self._starts = [0, *accumulate(len(each.text) for each in self._projections)]
        self.text = "".join([each.text for each in self._projections])
        self.whole = Stretch(0, len(self.text))
        self.first, self.beyond = rows[0].number, rows[-1].number + 1
        """The numbers of its passages."""
        self.goes_on = self.beyond < document.passage_count
        version = selection.version
        self.is_translation = version is not None and version.kind == "translation"
        self.language = version.language if version and self.is_translation else document.language

    def is_same_text(self, other: "Column") -> bool:
        """Layers, levels and witnesses are selections of one string, and so share its places."""
        is_apart = self.is_translation or other.is_translation
        return self.document == other.document and (self.layer == other.layer or not is_apart)

    def may_share_words(self, other: "Column") -> bool:
        if self.document == other.document and self.is_translation != other.is_translation:
            return self.language == other.language != ""
        languages = {each.language.partition("-")[0] for each in (self, other)}
        return len(languages - {"", "mul", "und"}) < 2

    def offset(self, position: Position) -> int:
        if not self.first <= position.passage < self.beyond:
            return 0 if position.passage < self.first else len(self.text)
        index = position.passage - self.first
        return self._starts[index] + self._projections[index].from_passage(position.offset)

    def between(self, start: Position, end: Position) -> Stretch:
        return Stretch(self.offset(start), self.offset(end))

    def position(self, offset: int) -> Position:
        """Just after the character before it."""
        if not 0 < offset < len(self.text):
            return Position(self.first if offset < len(self.text) else self.beyond, 0)
        index = bisect_left(self._starts, offset) - 1
        own = offset - self._starts[index]
        return Position(
            self.first + index, self._projections[index].to_passage(own - 1, own)[-1][1]
        )

    def ref_at(self, offset: int) -> str:
        """That of the character there."""
        index = bisect_right(self._starts, offset) - 1
        own = offset - self._starts[index]
        return self.passages[index].ref_at(self._projections[index].to_passage(own, own + 1)[-1][0])

    def refs(self, start: Position) -> Iterator[tuple[Position, Position, str]]:
        """From there on, each stretch that has one reference, or has none."""
        ref = None
        for passage in self.passages[max(start.passage - self.first, 0) :]:
            for offset, following in (dict.fromkeys([0], "") | dict(passage.refs)).items():
                if (place := Position(passage.number, offset)) > start and following != ref:
                    yield start, place, ref or ""
                    start = place
                ref = following
        yield start, Position(self.beyond, 0), ref or ""

    def marked_up(self, start: Position, end: Position) -> Iterator[tuple[Passage, Markup]]:
        for index in range(
            start.passage - self.first, min(end.passage + 1, self.beyond) - self.first
        ):
            yield self.passages[index], self._rows[index].markup

    @cached_property
    def outline(self) -> Outline:
        passages = self.marked_up(Position(self.first, 0), Position(self.beyond, 0))
        has_translation = any(version.kind == "translation" for version in self.document.versions)
        cited = [
            Section.WORK,
            *[Section.TRANSLATION] * (self.is_translation or not has_translation),
        ]
        return Outline(passages, self.layer, lambda place: self._section(place) in cited)

    def has_place(self, position: Position) -> bool:
        """Whether a milestone there is its own, and not another version's."""
        if not self.first <= position.passage < self.beyond:
            return False
        if self.is_translation:
            return self._section(position) is Section.TRANSLATION and self._is_near(position)
        return not self._is_work_only or self._section(position) is Section.WORK

    def _is_near(self, position: Position) -> bool:
        """Whether the words that follow are its own."""
        passage = self.passages[position.passage - self.first]
        first = bisect_left(passage.runs, position.offset, key=lambda run: run.start)
        runs = (run for run in passage.runs[first : first + 20] if run.role is Role.MAIN)
        inked = (run for run in runs if not passage.text[run.start : run.end].isspace())
        return next((bool(run.layers & self.layer) for run in inked), False)

    def _section(self, position: Position) -> Section:
        return self.passages[position.passage - self.first].section_at(position.offset)


def _work_in(passage: Passage) -> Passage:
    if not passage.sections:
        return passage
    runs = [
        run
        if passage.section_at(run.start) is Section.WORK
        else Run(run.start, run.end, run.role, 0)
        for run in passage.runs
    ]
    return replace(passage, runs=runs)
