"""The documents, versions and passages that the filters of a search admit."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from django.db.models import Exists, OuterRef, Q, QuerySet

from edition.collections.lookup import ids_in
from edition.models import Document, Naming
from edition.search.arrays import Truths
from edition.search.hits.site_table import SiteTable
from edition.search.models import Version
from edition.search.query.criteria import Criteria
from edition.search.query.matching import Matcher
from edition.source.dates.periods import period_days


def admitted_rows(
    criteria: Criteria, matchers: Mapping[str, Matcher], table: SiteTable
) -> dict[Matcher, Truths]:
    """The passages to which each matcher applies. Only stems have more than one."""
    # The table knows the very passages that mention an entity.
    others, admitted = replace(criteria, entity=""), np.ones(len(table.ids), bool)
    if criteria.entity:
        admitted &= table.mentions.naming(criteria.entity)
    texts = admitted_versions(others) if criteria.version else filtered_documents(others)
    first = "document__indexed" if criteria.version else "indexed"
    if texts.query.has_filters():
        admitted &= table.rows_of(texts.values_list(first, flat=True))
    rows = {}
    for matcher in set(matchers.values()) - {matchers[""]}:
        own = texts.filter(language__in=[each for each in matchers if matchers[each] is matcher])
        rows[matcher] = admitted & table.rows_of(own.values_list(first, flat=True))
        admitted &= ~rows[matcher]
    return {matchers[""]: admitted, **rows}


def admitted_documents(criteria: Criteria) -> QuerySet[Document]:
    if criteria.version:
        return Document.objects.filter(id__in=admitted_versions(criteria).values("document"))
    return filtered_documents(criteria)


def admitted_versions(criteria: Criteria) -> QuerySet[Version]:
    return filtered_versions(criteria).filter(name=criteria.version)


def filtered_versions(criteria: Criteria) -> QuerySet[Version]:
    """All that the documents have which pass the other filters."""
    documents, versions = filtered_documents(criteria), Version.objects.all()
    if criteria.document:
        return versions.filter(document__in=documents)
    # Few documents of a large site have versions, and only those need be looked at.
    is_admitted = Exists(documents.filter(id=OuterRef("document")))
    return versions.filter(is_admitted) if documents.query.has_filters() else versions


def filtered_documents(criteria: Criteria) -> QuerySet[Document]:
    """Whether they have the version or not."""
    asked = {"id": criteria.document, "author": criteria.author, "language": criteria.language}
    documents = Document.objects.filter(**{name: value for name, value in asked.items() if value})
    if criteria.collection:
        documents = documents.filter(id__in=ids_in(criteria.collection))
    if criteria.entity:
        naming = Naming.objects.filter(entity=criteria.entity, is_in_text=True)
        documents = documents.filter(id__in=naming.values("document"))
    return documents.filter(_in_period(criteria.date)) if criteria.date else documents


def _in_period(period: str) -> Q:
    """A known date must lie in it, and any other must overlap it."""
    dated = Q(known_date__startswith=period)
    if days := period_days(period):
        dated |= Q(known_date="", first_day__lte=days.last, last_day__gte=days.first)
    return dated
