"""Making a release. It adds only what the one before it does not have."""

import gzip
from collections.abc import Mapping
from dataclasses import dataclass, field

from django.db import transaction
from django.utils import timezone, translation
from msgspec import json

from edition.models import Document, Passage
from edition.releases.copies import Origin
from edition.releases.form import digest_of
from edition.releases.freezing import freeze
from edition.releases.links import from_the_root, pointers
from edition.releases.models import Piece, Release, ReleasedUnit, State
from edition.releases.names import ReleaseError, check_name
from edition.storage.database import update_rows


@dataclass
class Draft:
    """All is frozen before any of it is written, so that the database is locked only briefly."""

    unchanged: dict[int, str] = field(default_factory=dict)
    """The states that go on, each with its document's version."""
    states: list[State] = field(default_factory=list)
    units: list[ReleasedUnit] = field(default_factory=list)
    pieces: list[Piece] = field(default_factory=list)


def make_release(name: str, origins: Mapping[str, Origin]) -> Draft:
    """The caller holds the site's lock. `origins` are by document."""
    check_name(name)
    if not Document.objects.exists():
        raise ReleaseError("The site has no documents, so there is nothing to release.")
    with from_the_root(), translation.override(None):
        draft = _draft(origins)
    with transaction.atomic():
        release = Release.objects.create(name=name, day=timezone.localdate())
        continued = [(release.id, version, id) for id, version in draft.unchanged.items()]
        update_rows(State, ["last_id", "version"], continued)
        for state in draft.states:
            state.first = state.last = release
        State.objects.bulk_create(draft.states, batch_size=500)
        ReleasedUnit.objects.bulk_create(draft.units, batch_size=500)
        Piece.objects.bulk_create(draft.pieces, batch_size=100)
    return draft


def _draft(origins: Mapping[str, Origin]) -> Draft:
    """Each document is frozen anew, since the program that shows it may be another by now."""
    draft, latest = Draft(), Release.objects.order_by("id").last()
    earlier = {s.document: s for s in latest.states.only("document", "digest")} if latest else {}
    stored = set(Piece.objects.values_list("document", "digest"))
    rows = Passage.objects.only("packed_markup").iterator()
    sought = {anchor for file, anchor in pointers(rows) if file}
    for document in Document.objects.order_by("id").iterator(100):
        frozen = freeze(document, origins[document.id], sought)
        facts = frozen.description, frozen.kept, frozen.units, document.changed_on
        digest = digest_of(json.encode(facts))
        if (before := earlier.get(document.id)) and before.digest == digest:
            draft.unchanged[before.id] = document.version
            continue
        state = State(
            document=document.id,
            digest=digest,
            version=document.version,
            title=document.title,
            filed_title=document.filed_title,
            changed_on=document.changed_on,
            description=frozen.description,
            **frozen.kept._asdict(),
        )
        draft.states.append(state)
        draft.units += [ReleasedUnit(state=state, **unit) for unit in frozen.units]
        draft.pieces += [
            Piece(document=document.id, digest=name, content=gzip.compress(content, 6, mtime=0))
            for name, content in frozen.pieces.items()
            if (document.id, name) not in stored
        ]
    return draft
