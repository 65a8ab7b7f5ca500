"""The documents in which a search cannot find every form of a word."""

from typing import NamedTuple

from django.db.models import Exists, OuterRef, QuerySet

from edition.models import Document
from edition.search.hits.candidates import admitted_documents
from edition.search.models import Tokens
from edition.search.query.criteria import LEMMA, Criteria
from edition.text.stemming import stemmer_for


class Coverage(NamedTuple):
    searched: QuerySet[Document]
    lacking: QuerySet[Document]
    """Those of them that have no lemmas, or no stemmer, whichever was asked for."""


def coverage(criteria: Criteria) -> Coverage:
    """Of a search by lemma or by stem."""
    documents = admitted_documents(criteria)
    if criteria.match == LEMMA:
        tokens = Tokens.objects.filter(document=OuterRef("id"))
        return Coverage(documents, documents.exclude(Exists(tokens)))
    stemmed = filter(stemmer_for, searched_languages(criteria))
    return Coverage(documents, documents.exclude(language__in=list(stemmed)))


def searched_languages(criteria: Criteria) -> list[str]:
    return list(admitted_documents(criteria).values_list("language", flat=True).distinct())
