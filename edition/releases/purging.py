"""Erasing documents from every release, for their rights or for privacy."""

from collections.abc import Collection, Set

from django.utils import timezone

from edition.models import Document
from edition.releases.copies import scans_of
from edition.releases.models import Piece, ReleasedUnit, State
from edition.storage.database import batches

_BLANK = dict.fromkeys(("digest", "version", "title", "filed_title", "description", "tei"), "")


def purge_releases(document_ids: Collection[str]) -> None:
    """In the caller's transaction, while any of them that is published still has its pages.

    Their files go with the next discarding of copies.
    """
    files: set[str] = set()
    for ids in batches(document_ids):
        states = State.objects.filter(document__in=ids, withdrawn_on=None)
        files.update(scans_of(ids), *states.values_list("scans", flat=True))
        # Another's sources have such a file if it borrows a part of it.
        for rows in (states, Document.objects.filter(id__in=ids)):
            files.update(rows.values_list("tei", flat=True))
        Piece.objects.filter(document__in=ids).delete()
        ReleasedUnit.objects.filter(state__in=states).delete()
        states.update(
            **_BLANK,
            changed_on=None,
            sources={},
            scans=[],
            figures=[],
            holds=[],
            withdrawn_on=timezone.localdate(),
        )
    _take_from_others(set(document_ids), files)


def _take_from_others(ids: Set[str], files: Set[str]) -> None:
    """Another document keeps its own text, but no file that shows their words."""
    others = State.objects.filter(withdrawn_on=None).defer("description")
    touched = [
        state
        for state in others.iterator()
        if not ids.isdisjoint(state.holds)
        or not files.isdisjoint((*state.scans, *state.figures, *state.sources.values()))
    ]
    for state in touched:
        if not ids.isdisjoint(state.holds):
            state.tei, state.sources, state.scans = "", {}, []
        state.sources = {path: copy for path, copy in state.sources.items() if copy not in files}
        state.scans = [copy for copy in state.scans if copy not in files]
        state.figures = [copy for copy in state.figures if copy not in files]
        # It is no longer whole, so the next release must not take it over.
        state.digest = ""
        state.save()
