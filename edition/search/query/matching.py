"""Matching a query against folded text."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from operator import and_, or_
from typing import Any, TypeVar

from edition.search.contents import Strand
from edition.search.excerpts import Words
from edition.search.query.forms import Match, Pattern, Step, forms_of
from edition.search.query.likeness import Resembling, wildcard_pattern
from edition.search.query.syntax import And, Query, Term, has_wildcard, terms
from edition.source.passages import BARRIER
from edition.text.folding import Folding

# A bool for one passage, or an array of them for many.
Truth = TypeVar("Truth", bound=Any)


class Wording(Pattern):
    """A word or a phrase as it was typed, which a regular expression finds more quickly."""

    def __init__(self, term: Term) -> None:
        steps = [Step(n, n + 1, forms_of(word)) for n, word in enumerate(term.words)]
        super().__init__(steps, term.slop)
        gap = f"(?: [^ {BARRIER}]++){{0,{term.slop - 1}}}?" if term.slop > 1 else ""
        self._whole = re.compile(f" {f'{gap} '.join(map(wildcard_pattern, term.words))}(?= )")
        self._literal = "" if gap or has_wildcard("".join(term.words)) else " ".join(term.words)

    def matches(self, words: Words | Strand) -> list[Match]:
        if self._literal:
            return _find(self._literal, words)
        return [m.span() for m in self._whole.finditer(words.text) if m.start() < words.own]


def plain_pattern(term: Term) -> Pattern:
    if not term.edits:
        return Wording(term)
    return Pattern([Step(0, 1, Resembling(term.words[0], term.edits))], slop=1)


class Matcher:
    def __init__(self, query: Query, folding: Folding, pattern: Callable[[Term], Pattern]) -> None:
        self.query, self.folding, self.is_exact = query, folding, folding.exact
        self.patterns = {term: pattern(term) for term in terms(query)}

    def matches(self, words: Words | Strand) -> dict[Term, list[Match]]:
        return {term: pattern.matches(words) for term, pattern in self.patterns.items()}

    def may_vary(self, strand: Strand) -> bool:
        """Whether another layer might have a match that the preferred one has not."""
        if self.is_exact:
            return strand.is_uneven
        return any(pattern.may_vary(strand) for pattern in self.patterns.values())


def sought(
    query: Query, perhaps: Mapping[Term, Truth], surely: Mapping[Term, Truth]
) -> dict[Term, Truth]:
    """Whether the matches of each term may be hits, from which terms a passage has.

    Where that is known, the two are the same, and so is the answer.
    """
    if isinstance(query, Term):
        return {query: perhaps[query]}
    parts = [sought(part, perhaps, surely) for part in query.wanted]
    holds: Any = True
    if isinstance(query, And):
        unwanted = (any_of(sought(part, surely, perhaps)) ^ True for part in query.unwanted)
        holds = reduce(and_, (*map(any_of, parts), *unwanted))
    found: dict[Term, Truth] = {}
    for part in parts:
        found |= {term: found.get(term, False) | (truth & holds) for term, truth in part.items()}
    return found


def any_of(truths: Mapping[Term, Truth]) -> Truth:
    return reduce(or_, truths.values())


def distinct(matches: Mapping[Term, list[Match]], wanted: Iterable[Term]) -> list[Match]:
    """In order. Of matches that overlap, the earliest and then the longest is the hit."""
    kept: list[Match] = []
    for match in sorted((m for term in wanted for m in matches[term]), key=lambda m: (m[0], -m[1])):
        if not kept or match[0] >= kept[-1][1]:
            kept.append(match)
    return kept


def _find(literal: str, words: Words | Strand) -> list[Match]:
    found, needle = [], f" {literal} "
    start = words.text.find(needle)
    while 0 <= start < words.own:
        found.append((start, end := start + len(needle) - 1))
        start = words.text.find(needle, end)
    return found
