"""The hits of a query in all entries of a segment. They are those that `occurrences` finds."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

import numpy as np

from edition.search.arrays import Integers, Truths, are_in
from edition.search.index.positions.layout import MARGIN, UNKNOWN
from edition.search.index.positions.matches import Matches, Spans, apart
from edition.search.index.positions.tables import Segment, Table
from edition.search.query.matching import Matcher, any_of, sought
from edition.search.query.syntax import Term

# So many of the words that a wildcard or a lemma stands for are used to rank its hits.
RANKED_FORMS = 32


class Counts(NamedTuple):
    """An entry is there once for each stretch that has hits. Entries are indexes, as places are."""

    entries: Integers
    places: Integers
    hits: Integers


class Found(NamedTuple):
    counts: Counts
    unsure: Truths
    """The entries that must be read, and have no counts."""
    words: Counter[str]
    """The commonest that were looked for."""


def count(segment: Segment, names: Sequence[str], matcher: Matcher) -> Found | None:
    """In the tables with these names. None if they have none of the words."""
    size, terms = len(segment.ids), matcher.patterns
    found = {
        table: {term: Matches(table, pattern, size) for term, pattern in terms.items()}
        for table in filter(None, map(segment.table, names))
    }
    if not (words := _words(found)):
        return None
    doubts = {term: reduce(or_, (each[term].unsure for each in found.values())) for term in terms}
    unsure, wanted = any_of(doubts).copy(), None
    if not isinstance(matcher.query, Term):
        surely = {t: reduce(or_, (each[t].present() for each in found.values())) for t in terms}
        perhaps = {term: surely[term] | doubts[term] for term in terms}
        wanted = sought(matcher.query, perhaps, surely)
        unsure &= any_of(wanted)
    parts = [part for each in found.items() for part in _counts(*each, wanted, unsure)]
    entries, places, hits = map(np.concatenate, zip(*parts, strict=True))
    unsure[entries[places == UNKNOWN]] = True
    kept = (places >= 0) & ~unsure[entries]
    return Found(Counts(entries[kept], places[kept], hits[kept]), unsure, words)


def _counts(
    table: Table,
    found: Mapping[Term, Matches],
    wanted: Mapping[Term, Truths] | None,
    unsure: Truths,
) -> tuple[Counts, Counts]:
    """Those of the text, and of the extras. It adds to `unsure`."""
    text, extras = table.text, table.extras
    if wanted is None:
        (only,) = found.values()
        spans, chosen = only.spans, only.extras
        phrases = [spans] if only.is_phrase else []
    else:
        parts = {t: found[t].spans for t in wanted}
        parts = {t: s.where(wanted[t][text.entries[text.of(s.starts)]]) for t, s in parts.items()}
        spans, phrases = apart([*parts.values()]), [parts[t] for t in parts if found[t].is_phrase]
        others = {term: found[term].extras for term in wanted}
        chosen = np.unique(
            np.concatenate([e[wanted[t][extras.entries[extras.of(e)]]] for t, e in others.items()])
        )
    groups, sizes = extras.counts(chosen)
    is_chosen = are_in(extras.bounds[groups], chosen)
    for each in phrases:
        _note_doubts(table, each, extras.entries[groups[is_chosen]], unsure)
    # With a rival it is no hit.
    groups = groups[is_chosen & (sizes == 1)]
    stretches, hits = text.counts(spans.starts)
    return (
        Counts(text.entries[stretches], text.places[stretches], hits),
        Counts(extras.entries[groups], extras.places[groups], np.ones_like(groups)),
    )


def _note_doubts(table: Table, phrases: Spans, with_extras: Integers, unsure: Truths) -> None:
    """A phrase may run into another place, or take up that of an extra."""
    text = table.text
    stretches = text.of(phrases.starts)
    entries = text.entries[stretches]
    runs_on = phrases.ends > text.bounds[stretches + 1]
    unsure[entries[runs_on & (text.places[stretches + 1] != MARGIN)]] = True
    unsure[with_extras[are_in(with_extras, entries)]] = True


def _words(found: Mapping[Table, Mapping[Term, Matches]]) -> Counter[str]:
    words: Counter[str] = Counter()
    for table, by_term in found.items():
        for matches in by_term.values():
            for numbers in matches.numbers.values():
                words.update(table.commonest(numbers, RANKED_FORMS))
    return words
