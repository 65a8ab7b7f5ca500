"""Entities that no record describes, and that mentions name only by an outside identifier."""

from collections import Counter
from collections.abc import Mapping

from msgspec import Struct

from entities.authorities import AUTHORITIES, identify
from entities.records import Name, Record, digest
from entities.resolving.directory import Entry
from entities.resolving.rows import Published
from entities.web_addresses import add_address, bearing


class Sighting(Struct, frozen=True, array_like=True):
    path: str
    text: str
    addresses: tuple[str, ...]
    is_citation: bool = False
    """Its address is where the work can be read."""


def implied_entries(uris: list[str], kind: str) -> list[Entry]:
    """Ids from different authorities mean one entity, and several from one authority several."""
    first = min(map(_rank, uris))
    leading = [uri for uri in uris if _rank(uri) == first]
    return [
        Entry(f"{kind}/{_id(uri)}", kind, "", [], uris if len(leading) == 1 else [uri], [])
        for uri in leading
    ]


def implied_entity(path: str, sightings: Mapping[Sighting, int]) -> Published:
    """It is called what its mentions call it most often."""
    names: Counter[str] = Counter()
    addresses: dict[str, bool] = {}
    for sighting, count in sightings.items():
        names[sighting.text] += count
        for uri in sighting.addresses:
            addresses[uri] = addresses.get(uri, False) or not sighting.is_citation
    kind, _, id = path.partition("/")
    ranked = [text for _, text in sorted((-n, text) for text, n in names.items() if text)]
    record = Record(kind, id, next(iter(ranked), id), names=list(map(Name, ranked)))
    for uri, identifies in sorted(addresses.items()):
        add_address(record, uri, bearing(uri, identifies=identifies))
    return Published(record, [])


def _rank(uri: str) -> int:
    identifier = identify(uri)
    return AUTHORITIES.index(identifier.authority) if identifier else len(AUTHORITIES)


def _id(uri: str) -> str:
    return str(identify(uri) or f"web:{digest(uri)}")
