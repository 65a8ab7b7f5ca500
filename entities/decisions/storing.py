"""What the ingest calls: handing decisions to its readers, and storing what those have found."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping

from msgspec import msgpack

from edition.models import FormerAddress, Stamp
from edition.storage.database import batches, insert, update_rows
from edition.storage.spool import Spooled
from entities.decisions import records
from entities.decisions.grouping import Grouping, grouping
from entities.decisions.models import Decision, DocumentState, Proposal, StoredWording
from entities.decisions.pointers import Pointers, state_of_records
from entities.decisions.reading.rulings import Result, Ruling, Rulings
from entities.decisions.settled import settle_proposals
from entities.records import Reference, digest

_RECORDS = "records of proposals"
_COLUMNS = (
    "document_id", "key", "wording", "start", "end", "words", "element", "when",
    "packed_reference", "packed_sight", *Grouping._fields,
)  # fmt: skip
_RESULT = msgpack.Decoder(Result)
_REFERENCE: msgpack.Decoder[Reference | None] = msgpack.Decoder(Reference | None)


def rulings_on(documents: Iterable[str], with_wordings: bool = True) -> dict[str, Rulings]:
    """Of those that have any."""
    found: dict[str, Rulings] = defaultdict(Rulings)
    columns = "document", "id", "wording", "start", "end", "element", "replaced_in", "is_accepted"
    for ids in batches(documents):
        rows = Decision.objects.filter(document__in=ids).order_by("id")
        for row in rows.values_list(*columns, "pointer", "when", "step__editor", "step__taken_at"):
            document, *place, replaced, is_accepted, pointer, when, editor, taken = row
            stated = {} if replaced else {"ref": pointer, "when-iso": when}
            attributes = {name: value for name, value in stated.items() if value}
            verdict = not replaced, is_accepted, attributes, editor, taken.date().isoformat()
            found[document].all.append(Ruling(*place, *verdict))  # type: ignore[call-arg]
    if with_wordings:
        needed = {id: {each.wording for each in rulings.all} for id, rulings in found.items()}
        texts = StoredWording.objects.in_bulk(list(set().union(*needed.values())))
        for id, digests in needed.items():
            found[id].wordings = {each: texts[each].text for each in digests}
    return dict(found)


def store_reviews(packed: Mapping[str, Spooled[bytes] | None]) -> None:
    """In the ingest's transaction, once its documents and entities are written.

    `packed` has the `Result` of each of those documents, if it has proposals or decisions.
    """
    if not (any(packed.values()) or Decision.objects.exists() or StoredWording.objects.exists()):
        return
    _follow_documents(packed)
    pointers = Pointers()
    for ids in batches(packed):
        results = {id: _RESULT.decode(each.read()) if (each := packed[id]) else None for id in ids}
        _store(results, pointers)
    if (state := state_of_records()) != Stamp.read(_RECORDS) or records.await_paths():
        Stamp.write(_RECORDS, state)
        records.hand_over(pointers.shared)
        for ids in batches(DocumentState.objects.values_list("pk", flat=True)):
            _regroup([id for id in ids if id not in packed], pointers)
            _point(ids, pointers)
    discard_wordings()


def discard_wordings() -> None:
    unused = StoredWording.objects.exclude(pk__in=Decision.objects.values("wording"))
    current = DocumentState.objects.exclude(wording=None).values("wording")
    unused.exclude(pk__in=current).only("pk").delete()


def _follow_documents(written: Collection[str]) -> None:
    """One that gave up its id for another's takes its decisions along."""
    former = FormerAddress.objects.filter(page="", document__in=Decision.objects.values("document"))
    for old, new in former.exclude(to_document="").values_list("document", "to_document"):
        Decision.objects.filter(document=old).update(document=new)
        if new not in written:
            mark_due([new])


def mark_due(documents: Iterable[str]) -> None:
    DocumentState.objects.bulk_create(
        [DocumentState(id, is_due=True) for id in documents],
        500,
        update_conflicts=True,
        unique_fields=["document"],
        update_fields=["is_due", "failure"],
    )


def _store(results: Mapping[str, Result | None], pointers: Pointers) -> None:
    found = {id: (each, digest(each.wording)) for id, each in results.items() if each}
    wordings = {key: StoredWording(key, each.wording) for each, key in found.values()}
    StoredWording.objects.bulk_create(wordings.values(), 50, ignore_conflicts=True)
    states = ((id, key, False, "") for id, (_, key) in found.items())
    insert(DocumentState, ("document_id", "wording_id", "is_due", "failure"), states)
    insert(Proposal, _COLUMNS, [r for id in found for r in _rows(id, *found[id], pointers)])
    _place(found)
    # A source may have been read before a decision was made, or before its id was known.
    rulings = rulings_on(results, with_wordings=False)
    due = {id for id in rulings if id not in found}
    due |= {id for id in found if found[id][0].state != rulings.get(id, Rulings()).state}
    placed = Decision.objects.filter(document__in=found, problem="").distinct()
    due |= {id for id, key in placed.values_list("document", "wording") if key != found[id][1]}
    mark_due(due)
    _point(list(rulings), pointers)
    settle_proposals(list(found))


def _rows(
    document: str, result: Result, wording: str, pointers: Pointers
) -> Iterator[tuple[object, ...]]:
    for each in result.proposals:
        stated = each.element, each.sight.words.match, each.when
        place = wording, each.start, each.end
        yield (
            *(document, digest(document, place, stated), *place),
            *(each.sight.words.match, each.element, each.when),
            *map(msgpack.encode, (each.reference, each.sight)),
            *grouping(pointers, document, *stated, each.reference),
        )


def _place(found: Mapping[str, tuple[Result, str]]) -> None:
    """Each decision has its place in the latest wording in which its words were found."""
    columns, changed = ("wording_id", "start", "end", "problem"), []
    decisions = Decision.objects.filter(document__in=found)
    for id, document, *stored in decisions.values_list("id", "document", *columns):
        result, wording = found[document]
        if outcome := result.outcomes.get(id):
            place = (wording, *outcome.place) if outcome.place else stored[:3]
            if [*place, outcome.problem] != stored:
                changed.append((*place, outcome.problem, id))
    update_rows(Decision, columns, changed)
    # Nothing would come of bringing these back, and they would keep an old wording.
    decisions.exclude(replaced_in=None).filter(problem__in=("gone", "ambiguous")).delete()


def _point(documents: list[str], pointers: Pointers) -> None:
    """A decision stays with its entity, whatever id that is given."""
    names = Decision.objects.filter(document__in=documents).exclude(entity="").order_by("document")
    changed = [
        (document, pointer, id)
        for id, document, entity, stored in names.values_list("id", "document", "entity", "pointer")
        if (pointer := pointers.pointer(document, entity)) != stored
    ]
    update_rows(Decision, ("pointer",), [row[1:] for row in changed])
    mark_due({document for document, _, _ in changed})


def _regroup(documents: list[str], pointers: Pointers) -> None:
    rows = Proposal.objects.filter(document__in=documents).exclude(element="date")
    columns, changed = ("id", "document", "element", "words", "packed_reference"), []
    for row in rows.order_by("document").values_list(*columns, *Grouping._fields):
        id, document, element, words, reference, *stored = row
        new = grouping(pointers, document, element, words, "", _REFERENCE.decode(reference))
        if list(new) != stored:
            changed.append((*new, id))
    update_rows(Proposal, Grouping._fields, changed)
