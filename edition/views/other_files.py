"""Where a pointer to another file of the edition leads."""

from collections.abc import Callable
from functools import cache

from edition.models import Document
from edition.storage.named_files import documents_named
from edition.views.lookup import part_with_anchor


def addresses_from(document: Document) -> Callable[[str, str], str]:
    """From a file as this document names it, and an id in it, to an address or to ""."""

    @cache
    def documents_in(reference: str) -> list[Document]:
        return documents_named(reference, document)

    def address(reference: str, anchor: str) -> str:
        found = documents_in(reference)
        if len(found) > 1 and anchor:  # The texts of a corpus.
            named = (d for d in found if d.id == anchor.lower() or part_with_anchor(d, anchor))
            found = [next(named, found[0])]
        return found[0].get_absolute_url() if found else ""

    return address
