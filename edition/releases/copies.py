"""Which of the site's copies a release keeps."""

import re
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import NamedTuple

from django.conf import settings

from edition.models import Document, Page, Passage
from edition.releases.models import State
from edition.releases.names import ReleaseError
from edition.review.exporting.published import published_tei
from edition.source.passages import Tag
from edition.source.roles import Role
from edition.storage.compressed_files import plain_name
from edition.storage.copies import Copies

_DOCUMENT_TAG = re.compile(rb"<(?:[\w.-]+:)?TEI[\s>]")


class Origin(NamedTuple):
    """The source that a document was read from."""

    files: Mapping[str, str]
    """The copy of every file that was read, by its path."""
    documents: Set[str]
    """If it has several, their ids, also of those that are no longer published."""


class Kept(NamedTuple):
    """See `State`."""

    tei: str
    sources: dict[str, str]
    scans: list[str]
    figures: list[str]
    holds: list[str]


def copies_to_keep(document: Document, rows: Sequence[Passage], origin: Origin) -> Kept:
    """A file that it shares is not kept: it has a TEI of its own, with all that it needs in it."""
    tags = (event for row in rows for event in row.markup.events if isinstance(event, Tag))
    figures = sorted({tag.image.file for tag in tags if tag.image and tag.image.file})
    is_the_file = document.tei in origin.files.values()
    sources = dict(origin.files) if is_the_file or not origin.documents else {}
    scans, copies = sorted(scans_of([document.id])), Copies(settings.SITE.files)
    for name in (document.tei, *sources.values(), *scans, *figures):
        if not copies.path(name).is_file():
            raise ReleaseError(
                f"The site's copy of a file of {document.id} is missing: {copies.path(name)}."
                " Ingest that document again, and then make the release."
            )
    others = origin.documents - {document.id}
    if others and not is_the_file and not _has_inner_documents(copies, document.tei):
        others = _on_the_same_surfaces(document, rows, others)
    tei = published_tei(document)
    kept = document.tei if plain_name(tei) == document.tei else copies.add_file(tei)
    return Kept(kept, sources, scans, figures, sorted(others))


def scans_of(document_ids: Iterable[str]) -> set[str]:
    pages = Page.objects.filter(document__in=document_ids).only("packed_canvas")
    return {page.canvas.image.file for page in pages if page.canvas.image} - {""}


def _has_inner_documents(copies: Copies, tei: str) -> bool:
    return len(_DOCUMENT_TAG.findall(copies.read(tei))) > 1


def _on_the_same_surfaces(document: Document, rows: Sequence[Passage], ids: Set[str]) -> set[str]:
    """Their lines in a shared `sourceDoc` are its unedited ones. A removed one may be anywhere."""
    if not any(run.role is Role.UNEDITED for row in rows for run in row.content.runs):
        return set()
    named = document.pages.exclude(key__regex=r"^[0-9]+$").values("key")
    beside = Page.objects.filter(key__in=named).values_list("document", flat=True)
    elsewhere = set(Document.objects.values_list("id", flat=True)).difference(beside)
    return set(ids) - elsewhere


def released_copies() -> set[str]:
    """The names of all that some release needs."""
    names: set[str] = set()
    rows = State.objects.values_list("tei", "sources", "scans", "figures")
    for tei, sources, scans, figures in rows.iterator():
        names.update((tei, *sources.values(), *scans, *figures))
    return names - {""}
