"""Telling whether a list that has gone from its place has come again under another name."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from msgspec import msgpack

from edition.storage.database import batches
from entities.identity.matching import Matching
from entities.identity.profiles import Listed, listed
from entities.models import Holding
from entities.records import Listing


def come_again(arrived: Mapping[str, bytes], accessions: Iterable[int]) -> set[int]:
    """Those of which more than half the shared records are in the packed listings, by file."""
    held: dict[int, list[Listed]] = defaultdict(list)
    for batch in batches(accessions if arrived else ()):
        holdings = Holding.objects.filter(accession__in=batch)
        for id, file, packed in holdings.values_list(
            "accession", "listing__file", "listing__packed"
        ):
            held[id] += _records(file, packed)
    new = [r for file, packed in arrived.items() for r in _records(file, packed)] if held else []
    return {id for id, old in held.items() if 2 * _count_among(old, new) > len(old)}


def _records(file: str, packed: bytes | memoryview) -> list[Listed]:
    return list(dict(listed(msgpack.decode(packed, type=Listing).records, file=file)))


def _count_among(old: list[Listed], new: list[Listed]) -> int:
    matching = Matching({str(number): record for number, record in enumerate(old)}, {}, new)
    matching.by_content()
    matching.by_id()
    return len(matching.paths)
