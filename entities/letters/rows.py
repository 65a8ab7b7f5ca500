"""Leading a letter's names to their entities, and writing what `edition` shows of it."""

from collections.abc import Collection, Iterator

from msgspec import msgpack
from msgspec.structs import replace

from edition import models
from edition.source.dates.date import Date
from edition.source.documents import Metadata
from edition.source.metadata.letters import RECEIVED, SENT, Letter, Party
from edition.storage.database import among, batches, insert
from entities.resolving.linking import LinkedDocument

_METADATA = msgpack.Decoder(Metadata)

# A letter's id and its date, if it has one.
Place = tuple[str, int | None]


def write_letters(documents: Collection[LinkedDocument]) -> set[Place]:
    """Of one batch of documents. Returns where those that have changed stood, and now stand."""
    found = {d.id: _linked(d.survey.letter, d) for d in documents if d.survey.letter}
    models.Correspondent.objects.filter(document__in=among(found)).delete()
    headers = models.Document.objects.filter(id__in=among(found))
    letters, correspondents = set(), []
    for id, packed in headers.values_list("id", "packed_metadata"):
        letter, labels = found[id]
        letter.date = _settle_date(letter, _METADATA.decode(packed).date)
        place = letter.date.place if letter.date else None
        letters.add((id, place.number if place else None, msgpack.encode(letter)))
        correspondents += [(id, *row) for row in dict.fromkeys(_correspondents(letter, labels))]
    insert(models.Correspondent, ("document_id", "action", "entity", "label"), correspondents)
    rows = models.Letter.objects.filter(document__in=among([document.id for document in documents]))
    stored = {(id, day, bytes(p)) for id, day, p in rows.values_list("pk", "date_order", "packed")}
    models.Letter.objects.filter(document__in=[id for id, _, _ in stored - letters]).delete()
    new = ((*letter, b"") for letter in sorted(letters - stored))
    insert(models.Letter, ("document_id", "date_order", "packed", "packed_neighbours"), new)
    return {(id, day) for id, day, _ in stored ^ letters}


def delete_letters(documents: Collection[str]) -> set[Place]:
    """Returns where they stood."""
    places: set[Place] = set()
    for ids in batches(documents):
        rows = models.Letter.objects.filter(pk__in=ids)
        places.update(rows.values_list("pk", "date_order"))
        rows.delete()
    return places


def _linked(letter: Letter, document: LinkedDocument) -> tuple[Letter, dict[str, str]]:
    """Changes it in place. With it come the names that its entities' records have."""
    labels: dict[str, str] = {}

    def linked(party: Party) -> list[Party]:
        if party.reference is None:
            return [party]
        entries, uris = document.leads_to(party.reference)
        # Its number changes with every name that is tagged in the text, and the letter does not.
        party = replace(party, reference=None)
        if not entries:
            return [replace(party, uris=uris)] if party.name else []
        labels.update((entry.path, entry.label) for entry in entries)
        # One name for several, such as "the brothers Grimm", gives way to their own.
        is_one = len(entries) == 1
        return [
            replace(
                party,
                name=(is_one and party.name) or entry.label or party.name or entry.addresses[0],
                kind=entry.kind,
                entity=entry.path,
                uris=uris if is_one else [],
            )
            for entry in entries
        ]

    for description in letter.descriptions:
        for action in description.actions:
            action.parties = [each for party in action.parties for each in linked(party)]
    return letter, labels


def _settle_date(letter: Letter, of_document: Date | None) -> Date | None:
    """The one by which it is sorted. A letter and its document must not show two dates."""
    sent = [dating for description in letter.descriptions for dating in description.sent_on]
    if not (letter.shares_date and of_document and of_document.place):
        return sent[0].date if sent else None
    ends = of_document.start, of_document.end
    if len(sent) == 1 and (sent[0].date.start, sent[0].date.end) != ends:
        sent[0].date, sent[0].is_inferred = of_document, False
    return of_document


def _correspondents(letter: Letter, labels: dict[str, str]) -> Iterator[tuple[str, str, str]]:
    for description in letter.descriptions:
        for kind in (SENT, RECEIVED):
            for party in description.merged(kind).correspondents:
                yield kind, party.entity, labels.get(party.entity) or party.name
