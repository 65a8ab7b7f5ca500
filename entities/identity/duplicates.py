"""Where the address of a deleted record leads, if the same person has another record."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from entities.identity.evidence import Evidence
from entities.identity.profiles import Listed

_MOST_COMPARED = 20


def duplicates(
    deleted: Mapping[str, Listed], held: Mapping[str, Listed], evidence: Evidence
) -> Iterator[tuple[str, str]]:
    """Of the records that go in this ingest, each path that has a successor, with that."""
    for path, old, others in _with_others(deleted, held):
        if fit := [other for other in others if evidence.is_duplicate(old, held[other])]:
            yield path, max(fit, key=lambda other: evidence.likeness(old, held[other]).score)


def late_duplicates(
    gone: Mapping[str, Listed], arrived: Mapping[str, Listed], evidence: Evidence
) -> Iterator[tuple[str, str]]:
    """The same for those that went earlier, and records that are new, back or renamed."""
    for path, old, others in _with_others(gone, arrived):
        for other in others:
            new = arrived[other]
            is_meant = (old.document and new.file) or evidence.is_duplicate(old, new)
            if is_meant and evidence.returns(old, new):
                yield path, other
                break


def _with_others(
    olds: Mapping[str, Listed], records: Mapping[str, Listed]
) -> Iterator[tuple[str, Listed, list[str]]]:
    """Each with the paths of the records that have its id or one of its identifiers."""
    if not (olds and records):
        return
    holders = defaultdict(list)
    # The shared ones first, since every letter may have one of its own.
    for path, record in sorted(records.items(), key=lambda item: item[1].document):
        for key in _keys(record):
            holders[key].append(path)
    for path, old in olds.items():
        others = (other for key in _keys(old) for other in holders[key][:_MOST_COMPARED])
        yield path, old, list(others)


def _keys(record: Listed) -> Iterable[tuple[str, str]]:
    return [(record.kind, key) for key in (record.id, *record.unpacked().identifiers)]
