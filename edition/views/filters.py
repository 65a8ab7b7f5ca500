"""Choosing and ordering the library's documents."""

from typing import NamedTuple, Self

from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy

from edition.collections.lookup import find_collection, ids_in
from edition.collections.models import Collection
from edition.letters.filters import Correspondents
from edition.models import BY_AUTHOR, BY_TITLE, Document
from edition.source.dates.date import Point
from edition.storage.alphabet import alphabetical
from edition.text.sort_keys import filed
from edition.views.lookup import choice, year

SORTS = {
    "title": gettext_lazy("Title"),
    "author": gettext_lazy("Author"),
    "date": gettext_lazy("Earliest first"),
    "-date": gettext_lazy("Latest first"),
}
_MOST_WORDS = 8


class Selection(NamedTuple):
    words: str
    author: str
    language: str
    collection: Collection | None
    since: int | None
    until: int | None
    correspondents: Correspondents | None
    sort: str

    @classmethod
    def of(cls, request: HttpRequest) -> Self:
        texts = (request.GET.get(name, "").strip()[:500] for name in ("q", "author", "language"))
        words, author, language = texts
        years = year(request, "from"), year(request, "to")
        collection = find_collection(slug) if (slug := request.GET.get("collection")) else None
        sort = choice(request, "sort", SORTS) or "title"
        return cls(words, author, language, collection, *years, Correspondents.of(request), sort)

    @property
    def narrows(self) -> bool:
        return any(value not in ("", None) for value in self[:-1])

    def documents(self) -> QuerySet[Document]:
        found = Document.objects.filter(*map(_containing, self.words.split()[:_MOST_WORDS]))
        if self.author:
            found = found.filter(author=self.author)
        if self.language:
            found = found.filter(language=self.language)
        if self.collection:
            found = found.filter(id__in=ids_in(self.collection.slug))
        if self.since is not None:
            found = found.filter(last_day__gte=Point(self.since).number)
        if self.until is not None:
            found = found.filter(first_day__lt=Point(self.until + 1).number)
        return self.correspondents.narrow(found) if self.correspondents else found

    def ids_between(self, found: QuerySet[Document], start: int, stop: int) -> list[str]:
        """Those with no author, or no date, come last. Asking for them apart keeps to an index."""
        if self.sort == "title":
            return _ids(found.order_by(BY_TITLE, "id"), start, stop, filed_title="title")
        if self.sort == "author":
            is_blank, order = Q(author=""), (BY_AUTHOR, BY_TITLE, "id")
            known, unknown = found.exclude(is_blank).order_by(*order), found.filter(is_blank)
            ids = _ids(known, start, stop, filed_author="author", filed_title="title")
        else:
            columns = (self.sort.replace("date", column) for column in ("date_order", "id"))
            known = found.filter(date_order__isnull=False).order_by(*columns)
            unknown = found.filter(date_order=None)
            ids = _ids(known, start, stop)
        if len(ids) < stop - start:
            count = start + len(ids) if ids else known.count()
            rest = unknown.order_by(BY_TITLE, "id")
            ids += _ids(rest, max(start - count, 0), stop - count, filed_title="title")
        return ids


def _ids(ordered: QuerySet[Document], start: int, stop: int, **texts: str) -> list[str]:
    return [row.id for row in alphabetical(ordered.only("id"), **texts)[start:stop]]


def _containing(word: str) -> Q:
    return Q(filed_title__contains=filed(word)) | Q(filed_author__contains=filed(word))
