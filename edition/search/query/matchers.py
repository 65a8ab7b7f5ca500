"""From what a reader asks for to the matchers that find it."""

import re
from collections.abc import Iterable
from functools import partial
from itertools import groupby

from django.conf import settings
from django.utils.translation import gettext

from edition.search.excerpts import REACH
from edition.search.query.criteria import LEMMA, STEM, Criteria
from edition.search.query.lemmas import lemma_pattern, typed_lemmas
from edition.search.query.matching import Matcher, plain_pattern
from edition.search.query.stems import stem_pattern, typed_spellings
from edition.search.query.syntax import And, Or, Query, QueryError, Term, parse
from edition.text.folding import Folding, folding_for
from edition.text.stemming import stemmer_for


def matchers_for(criteria: Criteria, languages: Iterable[str]) -> dict[str, Matcher]:
    """One for each language to be stemmed, and under "" one for all else. Raises QueryError."""
    folding = folding_for(settings.SITE.equivalences, criteria.exact_spelling)
    if criteria.match == LEMMA:
        query = parse(criteria.text, folding, partial(typed_lemmas, folding=folding))
        # A spelling is that of a lemma here, so the text need not be read for it.
        return {"": Matcher(query, folding.loose, partial(lemma_pattern, folding=folding))}
    if criteria.match != STEM:
        return {"": Matcher(parse(criteria.text, folding), folding, plain_pattern)}
    if criteria.exact_spelling:
        raise QueryError(
            gettext("A stem finds other spellings. Ask for stems or for the exact spelling.")
        )
    exact = folding_for(settings.SITE.equivalences, exact=True)
    query = parse(criteria.text, folding, partial(typed_spellings, exact=exact))
    stemmers = {language: stemmer_for(language) for language in ("", *languages)}
    matchers = {
        stemmer: Matcher(query, folding, partial(stem_pattern, stemmer=stemmer, exact=exact))
        for stemmer in set(stemmers.values())
    }
    return {language: matchers[stemmer] for language, stemmer in stemmers.items()}


def loosened(matcher: Matcher) -> Matcher | None:
    """Of an exact spelling: finds the same passages, and others. None if that may be any."""
    query = _loosened(matcher.query, matcher.folding.loose)
    return Matcher(query, matcher.folding.loose, plain_pattern) if query else None


def _loosened(query: Query, loose: Folding) -> Query | None:
    if isinstance(query, Term):
        return _loosened_term(query, loose)
    parts = [_loosened(part, loose) for part in query.wanted]
    kept = tuple(part for part in parts if part)
    if isinstance(query, Or):
        return Or(kept) if len(kept) == len(parts) else None
    return And(kept) if kept else None


def _loosened_term(term: Term, loose: Folding) -> Term | None:
    """One letter as it is spelt may fold to two, or to none, and so may a whole word."""
    words = loose.query_words(re.sub(r"[*?]+", "*", " ".join(term.words)))
    if not (named := [word for word in words if word.strip("*")]):
        return None
    skipped = max((len([*run]) for word, run in groupby(words) if word not in named), default=0)
    # The first word decides to which passage a match belongs.
    named, slop = named if words[0] in named else ["?*", *named], term.slop * (1 + skipped)
    return Term(tuple(named[: 1 + REACH // slop]), slop)
