"""From what a reader asks for to the matchers that find it."""

from collections.abc import Iterable
from functools import partial

from django.conf import settings
from django.utils.translation import gettext

from edition.search.query.criteria import LEMMA, STEM, Criteria
from edition.search.query.lemmas import lemma_pattern, typed_lemmas
from edition.search.query.matching import Matcher, plain_pattern
from edition.search.query.stems import stem_pattern, typed_spellings
from edition.search.query.syntax import QueryError, parse
from edition.text.folding import folding_for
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
