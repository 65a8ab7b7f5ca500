"""A hit in the apparatus: whose reading it is, and what the edited text has in its place."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from operator import attrgetter
from typing import NamedTuple

from edition.models import Document
from edition.search.hits import fetching
from edition.search.hits.occurrences import Occurrence
from edition.source.documents import Extent
from edition.source.passages import Markup, Passage, Tag
from edition.source.roles import Role
from edition.source.versions import Authority, Reading, Variant
from edition.text.context import Context, context


class InApparatus(NamedTuple):
    sigla: str
    witnesses: list[Authority]
    editors: list[Authority]
    remark: str
    """Such as "secl." or "add."."""
    edited: Context | None
    """The lemma in its context, unless the entry has no place in the text."""


def in_apparatus(
    found: Sequence[tuple[str, Occurrence]], documents: Mapping[str, Document]
) -> list[InApparatus | None]:
    """One for each occurrence, which stands after its document's id."""
    wanted = {(id, each.extents[0].passage) for id, each in found if _variants(each)}
    markup = fetching.markup(wanted)
    passages = fetching.passages((id, n + step) for id, n in wanted for step in (-1, 0, 1))

    def describe(id: str, occurrence: Occurrence) -> InApparatus | None:
        if not (variants := _variants(occurrence)):
            return None
        number, offset = occurrence.extents[0].passage, occurrence.extents[0].start
        if not (reading := _reading_at(markup[id, number], _run(passages[id, number], offset))):
            return None
        witnesses, editors = (
            [documents[id].authorities.get(name) or Authority(name, name) for name in names]
            for names in (reading.witnesses, reading.editors)
        )
        near = [passages[id, n] for n in range(number - 1, number + 2) if (id, n) in passages]
        # Only the outermost entry has its lemma in the text.
        edited = _lemma_in_context(variants[0].entry, near)
        return InApparatus(variants[-1].sigla, witnesses, editors, reading.remark, edited)

    return [describe(*each) for each in found]


def _variants(occurrence: Occurrence) -> list[Variant]:
    """Those in which it begins, the outermost first."""
    if occurrence.role is Role.MAIN:
        return []
    first = occurrence.extents[0]
    variants = occurrence.passages[first.passage].variants
    around = (each for each in variants if each.start <= first.start < each.end)
    return sorted(around, key=lambda each: each.start - each.end)


def _run(passage: Passage, offset: int) -> int:
    return max(bisect_right(passage.runs, offset, key=attrgetter("start")) - 1, 0)


def _reading_at(markup: Markup, run: int) -> Reading | None:
    """None in a note inside a reading, whose words are the editor's and no witness's."""
    tags = list(markup.inherited)
    for event in markup.events[: markup.events.index(run)]:
        if event is None:
            tags.pop()
        elif isinstance(event, Tag):
            tags.append(event)
    holders = (tag for tag in reversed(tags) if tag.reading or tag.name == "note")
    return next((tag.reading if tag.name == "rdg" else None for tag in holders), None)


def _lemma_in_context(entry: int, passages: Sequence[Passage]) -> Context | None:
    found = [(p, lemma) for p in passages for lemma in p.lemmas if lemma.entry == entry]
    if not found:
        return None
    passage, first = found[0]
    # A gloss may have variants too.
    role = passage.runs[_run(passage, first.start)].role if first.start < first.end else Role.MAIN
    extents = [Extent(p.number, lemma.start, lemma.end) for p, lemma in found]
    return context(passages, extents, role=role)
