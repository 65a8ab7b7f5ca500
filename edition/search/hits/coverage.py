"""The documents in which a search cannot find every form of a word."""

from typing import NamedTuple

from django.db.models import Exists, OuterRef, QuerySet

from edition.models import Document
from edition.search.hits.filters import admitted_documents, admitted_versions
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
    stemmed = list(filter(stemmer_for, searched_languages(criteria)))
    if criteria.version:
        versions = admitted_versions(criteria).filter(language__in=stemmed)
        return Coverage(documents, documents.exclude(id__in=versions.values("document")))
    return Coverage(documents, documents.exclude(language__in=stemmed))


def searched_languages(criteria: Criteria) -> list[str]:
    texts = admitted_versions(criteria) if criteria.version else admitted_documents(criteria)
    return list(texts.values_list("language", flat=True).distinct())


def languages_of(documents: list[Document], criteria: Criteria) -> dict[str, str]:
    """Of the text that is searched in each, by id. A translation's is not its document's."""
    if not criteria.version:
        return {document.id: document.language for document in documents}
    versions = admitted_versions(criteria).filter(document__in=documents)
    return dict(versions.values_list("document", "language"))
