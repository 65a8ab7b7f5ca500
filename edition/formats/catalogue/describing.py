"""Putting what a row says in the place of what the header does."""

from collections.abc import Sequence
from itertools import dropwhile

from edition.source.dates.wording import read_wording
from edition.source.documents import Document, Metadata, Name
from edition.source.metadata.collections import Kind, Membership, Step
from edition.source.sources import CatalogueEntry


def describe(
    entry: CatalogueEntry, chosen: Sequence[Document], in_file: Sequence[Document]
) -> None:
    """Of several documents, it gives the title and the collections to their book or corpus."""
    own = set(map(id, chosen))
    others = (each for each in in_file if id(each) not in own) if len(chosen) > 1 else ()
    shared = {step.key for other in others for step in _in_file(other)}
    for document in chosen:
        steps = _in_file(document) if len(chosen) > 1 else []
        whole = list(dropwhile(lambda step: step.key in shared, steps))
        if entry.title and whole:
            _retitle_whole(document, whole[0].key, entry.title)
        elif entry.title and len(chosen) == 1:
            _retitle(document, entry.title)
        for path in entry.collections:
            document.memberships.append([*(Step(Kind.CATALOGUE, title) for title in path), *whole])
        # The texts of one book are its parts, and no parallels of each other.
        if entry.work and not (whole and whole[0].kind is Kind.BOOK):
            document.metadata.work = entry.work
        _override(document.metadata, entry)


def _in_file(document: Document) -> Membership:
    return next((steps for steps in document.memberships if steps[0].kind.is_in_file), [])


def _retitle(document: Document, title: str) -> None:
    metadata = document.metadata
    document.title_in_file = document.title_in_file or metadata.title
    if title != metadata.title:
        metadata.title, metadata.title_language = title, ""


def _retitle_whole(document: Document, key: str, title: str) -> None:
    for step in (step for steps in document.memberships for step in steps if step.key == key):
        if document.metadata.subtitle == step.title:
            document.metadata.subtitle = title
        step.title = title


def _override(metadata: Metadata, entry: CatalogueEntry) -> None:
    if entry.authors:
        metadata.authors = [Name(author) for author in entry.authors]
    if entry.date:
        metadata.date = read_wording(entry.date)
    if entry.language:
        if metadata.title_language and metadata.title_language == metadata.language:
            metadata.title_language = entry.language
        metadata.language = entry.language
    if entry.licence or entry.licence_url:
        metadata.licence, metadata.licence_url = entry.licence, entry.licence_url
    metadata.source = entry.shelfmark or metadata.source
