"""Matching a query against folded text."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from itertools import pairwise

from edition.search import lexicon
from edition.search.contents import Strand
from edition.search.excerpts import Words
from edition.search.query.forms import Forms, Match, Step
from edition.search.query.syntax import And, Query, Term, has_wildcard, terms
from edition.source.passages import BARRIER
from edition.text.folding import Folding


class Wording:
    """Finds a word or a phrase, with any wildcards and gaps."""

    def __init__(self, term: Term) -> None:
        self.term = term
        self._has_gaps = term.slop > 1
        slots = [lexicon.wildcard_pattern(word) for word in term.words]
        gap = f"(?: [^ {BARRIER}]++){{0,{term.slop - 1}}}?" if self._has_gaps else ""
        self._whole = re.compile(f" {f'{gap} '.join(slots)}(?= )")
        self._literal = "" if gap or has_wildcard("".join(term.words)) else " ".join(term.words)
        pairs = "|".join(map(" ".join, pairwise(slots)))
        self._pairs = re.compile(f" (?:{pairs})(?= )") if pairs else None

    def matches(self, words: Words | Strand) -> list[Match]:
        """Those that begin in the passage."""
        if self._literal:
            return _find(self._literal, words)
        return [m.span() for m in self._whole.finditer(words.text) if m.start() < words.own]

    def may_vary(self, strand: Strand) -> bool:
        if self._pairs:
            return self._has_gaps or bool(self._pairs.search(strand.seams))
        return bool(self._whole.search(strand.variants))


Pattern = Wording | Forms


def plain_pattern(term: Term) -> Pattern:
    if not term.edits:
        return Wording(term)
    return Forms([Step(0, 1, frozenset(lexicon.resembling(term.words[0], term.edits)))], slop=1)


class Matcher:
    def __init__(self, query: Query, folding: Folding, pattern: Callable[[Term], Pattern]) -> None:
        self.query, self.folding = query, folding
        self.patterns = {term: pattern(term) for term in terms(query)}

    def matches(self, words: Words | Strand) -> dict[Term, list[Match]]:
        return {term: pattern.matches(words) for term, pattern in self.patterns.items()}

    def sought(self, present: Collection[Term]) -> list[Term]:
        """The terms whose matches are hits, in a passage that has these. Empty if it fails."""
        return list(dict.fromkeys(_sought(self.query, present.__contains__)))

    def may_vary(self, strand: Strand) -> bool:
        """Whether another layer might have a match that the reading layer has not."""
        if not strand.variants:
            return False
        return self.folding.exact or any(p.may_vary(strand) for p in self.patterns.values())

    def count(self, strands: Sequence[Strand]) -> list[int] | None:
        """The hits in each strand of a passage, or None if only its full text can tell."""
        if self.folding.exact or any(map(self.may_vary, strands)):
            return None
        if isinstance(self.query, Term):
            return [len(self.patterns[self.query].matches(strand)) for strand in strands]
        found = [self.matches(strand) for strand in strands]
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


def _find(literal: str, words: Words | Strand) -> list[Match]:
    found, needle = [], f" {literal} "
    start = words.text.find(needle)
    while 0 <= start < words.own:
        found.append((start, end := start + len(needle) - 1))
        start = words.text.find(needle, end)
    return found
