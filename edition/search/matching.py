"""Matching a query against folded text."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from itertools import pairwise

from edition.search import lexicon
from edition.search.entries import Strand
from edition.search.excerpts import Words
from edition.search.query import And, Query, QueryError, Term, terms
from edition.source.passages import BARRIER
from edition.text.folding import Folding

MAX_RESEMBLING = 1_000

# Offsets in folded text, from the space before the first word to the end of the last.
Match = tuple[int, int]


class Pattern:
    """Finds one term."""

    def __init__(self, term: Term) -> None:
        self.term = term
        self.resembling = _resembling(term) if term.edits else []
        slots = [lexicon.wildcard_pattern(word) for word in term.words]
        if term.edits:
            slots = [f"(?:{'|'.join(map(re.escape, self.resembling)) or '(?!)'})"]
        gap = f"(?: [^ {BARRIER}]++){{0,{term.slop - 1}}}?" if term.slop > 1 else ""
        self._whole = re.compile(f" {f'{gap} '.join(slots)}(?= )")
        self._literal = f" {' '.join(term.words)} " if term.is_literal and not gap else ""
        self._words = re.compile(f" (?:{'|'.join(slots)})(?= )")
        pairs = "|".join(map(" ".join, pairwise(slots)))
        self._pairs = re.compile(f" (?:{pairs})(?= )") if pairs and not gap else None

    def matches(self, words: Words | Strand) -> list[Match]:
        """Those that begin in the passage."""
        if not self._literal:
            return [m.span() for m in self._whole.finditer(words.text) if m.start() < words.own]
        found, length = [], len(self._literal) - 1
        start = words.text.find(self._literal)
        while 0 <= start < words.own:
            found.append((start, start + length))
            start = words.text.find(self._literal, start + length)
        return found

    def may_vary(self, strand: Strand) -> bool:
        if self._pairs:
            return bool(self._pairs.search(strand.seams))
        return bool(self._words.search(strand.indexed if self.term.slop > 1 else strand.variants))


class Matcher:
    def __init__(self, query: Query, folding: Folding) -> None:
        self.query, self.folding = query, folding
        self.patterns = {term: Pattern(term) for term in terms(query)}

    def sought(self, present: Collection[Term]) -> list[Term]:
        """The terms whose matches are hits, in a passage that has these. None, if it fails."""
        return list(dict.fromkeys(_sought(self.query, present.__contains__)))

    def may_vary(self, strand: Strand) -> bool:
        """Whether another layer might have a match that the reading layer has not."""
        if not strand.variants:
            return False
        return self.folding.exact or any(p.may_vary(strand) for p in self.patterns.values())

    def count(self, strands: Sequence[Strand]) -> list[int] | None:
        """The hits in each strand of a passage, or None if only its full text can tell."""
        patterns = self.patterns.values()
        if self.folding.exact or any(map(self.may_vary, strands)):
            return None
        if isinstance(self.query, Term):
            return [len(pattern.matches(strand)) for strand in strands for pattern in patterns]
        found = [{p.term: p.matches(strand) for p in patterns} for strand in strands]
        sought = self.sought({term for matches in found for term in matches if matches[term]})
        return [len(distinct(matches, sought)) for matches in found]


def distinct(matches: Mapping[Term, list[Match]], sought: Iterable[Term]) -> list[Match]:
    """In order. Of matches that overlap, the earliest and then the longest is the hit."""
    kept: list[Match] = []
    for match in sorted((m for term in sought for m in matches[term]), key=lambda m: (m[0], -m[1])):
        if not kept or match[0] >= kept[-1][1]:
            kept.append(match)
    return kept


def _sought(query: Query, is_present: Callable[[Term], bool]) -> list[Term]:
    if isinstance(query, Term):
        return [query] if is_present(query) else []
    parts = [_sought(part, is_present) for part in query.wanted]
    if isinstance(query, And) and (
        not all(parts) or any(_sought(part, is_present) for part in query.unwanted)
    ):
        return []
    return [term for part in parts for term in part]


def _resembling(term: Term) -> list[str]:
    words = lexicon.resembling(term.words[0], term.edits)
    if len(words) > MAX_RESEMBLING:
        raise QueryError(
            f"More than {MAX_RESEMBLING:,} words are that close to {term.words[0]}."
            " Give a longer word, or allow fewer changes."
        )
    return words
