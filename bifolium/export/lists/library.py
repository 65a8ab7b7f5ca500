"""Every entry of the library, with what its filters ask about."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from django.http import Http404
from django.template.loader import get_template
from django.utils.translation import gettext, ngettext

from bifolium.export.alphabets import filing_letters
from bifolium.export.lists.index import Json, plurals, write_index
from bifolium.export.work import Work
from edition.collections.entries import entries
from edition.collections.lookup import find_collection
from edition.collections.models import Collection, Content, Slug
from edition.models import Correspondent, Document
from edition.source.metadata.collections import Kind
from edition.static_copy.addresses import copy_address
from edition.storage.database import batches
from edition.views.filters import SORTS, Selection
from edition.views.library import COVER_WIDTH, PER_PAGE


def write_library(work: Work) -> None:
    documents = list(Document.objects.order_by("id").defer("header", "packed_contents"))
    books = list(Collection.objects.filter(kind=Kind.BOOK))
    numbers = {document.id: number for number, document in enumerate(documents)}
    members = defaultdict(list)
    for slug, id in Content.objects.order_by("position").values_list("collection", "document"):
        members[slug].append(numbers[id])
    letters = Correspondent.objects.values_list("document", "action", "entity", "label")
    lasting = {
        "size": PER_PAGE,
        "documents": list(map(_particulars, documents)),
        "books": [members[book.slug] for book in books],
        "collections": dict(_collections(members)),
        "correspondents": sorted((numbers[id], *rest) for id, *rest in letters),
        "letters": filing_letters(),
    }
    rows = partial(_rows, [*documents, *books])
    write_index(work, "library.json", rows, lambda: lasting | _worded(numbers))


def _rows(items: list[Document | Collection]) -> Iterator[str]:
    template = get_template("collections/_entries.html")
    for batch in batches(items):
        yield from (template.render({"entries": [each]}) for each in entries(batch, COVER_WIDTH))


def _particulars(document: Document) -> Json:
    return {
        "words": f"{document.filed_title}\n{document.filed_author}",
        "author": document.author,
        "language": document.language,
        "first": document.first_day,
        "last": document.last_day,
    }


def _collections(members: dict[str, list[int]]) -> Iterator[tuple[str, Json]]:
    """Also under the slugs that they once had."""
    for slug in sorted(Slug.objects.exclude(title="").values_list("slug", flat=True)):
        with suppress(Http404):
            found = find_collection(slug)
            address = copy_address(found.get_absolute_url())
            yield slug, {"label": found.label, "address": address, "members": members[found.slug]}


def _worded(numbers: dict[str, int]) -> Json:
    """What depends on the language, as the order of the alphabet does."""
    orders = {}
    for sort in SORTS:
        selection = Selection("", "", "", None, None, None, None, sort)
        ids = selection.ids_between(Document.objects.all(), 0, len(numbers))
        orders[sort] = [numbers[id] for id in ids]
    words = {
        "total": plurals(lambda n: ngettext("%(number)s document", "%(number)s documents", n)),
        "author": plurals(
            lambda n: ngettext(
                "%(number)s document by <bdi>%(author)s</bdi>",
                "%(number)s documents by <bdi>%(author)s</bdi>",
                n,
            )
        ),
        "correspondent": gettext("Letters from or to <bdi>%(name)s</bdi>"),
        "sender": gettext("Letters from <bdi>%(name)s</bdi>"),
        "recipient": gettext("Letters to <bdi>%(name)s</bdi>"),
        "all": gettext("Show all"),
    }
    return {"orders": orders, "words": words}
