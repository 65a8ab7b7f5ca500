"""A query as an engine sees it: the plain words without which a passage cannot match."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from itertools import pairwise

from edition.search import lexicon
from edition.search.contents import IN_VERSION
from edition.search.query.forms import Forms
from edition.search.query.matching import Matcher
from edition.search.query.syntax import And, Query, Term, has_wildcard

# A term that stands for more words is so common that reading passages in turn is quicker.
_MOST_ALTERNATIVES = 1_000


@dataclass(frozen=True)
class Pair:
    """Two words side by side. An engine without positions may take it as both of them."""

    first: str
    second: str


@dataclass(frozen=True)
class AllOf:
    parts: tuple["Need", ...]


@dataclass(frozen=True)
class AnyOf:
    parts: tuple["Need", ...]


Need = str | Pair | AllOf | AnyOf

ANYTHING = AllOf(())
NOTHING = AnyOf(())


def need_of(matchers: Iterable[Matcher]) -> Need:
    """Neither ANYTHING nor NOTHING occurs inside another need."""
    return _any([_need(matcher.query, matcher) for matcher in matchers])


def in_versions(need: Need) -> Need:
    """A word may be the edited text's or only a version's, and its neighbours may be others."""
    if isinstance(need, str):
        return AnyOf((need, IN_VERSION + need))
    if isinstance(need, Pair):
        return in_versions(AllOf((need.first, need.second)))
    return type(need)(tuple(map(in_versions, need.parts)))


def _need(query: Query, matcher: Matcher) -> Need:
    if isinstance(query, Term):
        return _of_term(query, matcher)
    parts = [_need(part, matcher) for part in query.wanted]
    return _all(parts) if isinstance(query, And) else _any(parts)


def _of_term(term: Term, matcher: Matcher) -> Need:
    if isinstance(pattern := matcher.patterns[term], Forms):
        return _all([_one_of(words) for words in pattern.required])
    words = list(pattern.term.words)
    if matcher.folding.exact:
        # One letter as it is spelt may fold to two, or to none.
        spelt = " ".join(words).replace("?", "*")
        words = matcher.folding.loose.query_words(spelt)
    parts = [_of_word(word) for word in words]
    if term.slop == 1:
        parts += [Pair(*pair) for pair in pairwise(words) if not any(map(has_wildcard, pair))]
    return _all(parts)


def _of_word(word: str) -> Need:
    if not has_wildcard(word):
        return word
    if not word.strip("*?"):
        return ANYTHING
    return _one_of(lexicon.matching(word))


def _one_of(words: Collection[str]) -> Need:
    return _any([*sorted(words)]) if len(words) <= _MOST_ALTERNATIVES else ANYTHING


def _all(parts: list[Need]) -> Need:
    kept = tuple(dict.fromkeys(part for part in parts if part != ANYTHING))
    return NOTHING if NOTHING in kept else kept[0] if len(kept) == 1 else AllOf(kept)


def _any(parts: list[Need]) -> Need:
    kept = tuple(dict.fromkeys(part for part in parts if part != NOTHING))
    return ANYTHING if ANYTHING in kept else kept[0] if len(kept) == 1 else AnyOf(kept)
