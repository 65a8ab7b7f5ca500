"""The table of addresses, read whole and written back where it has changed."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import NamedTuple

from msgspec import msgpack

from edition.storage.database import batches, insert
from entities.identity.profiles import Listed
from entities.models import Address

_COLUMNS = (
    "path", "kind", "record", "document", "file", "position", "label", "profile",
    "packed_copies", "packed_former", "successor", "merged_into", "is_gone", "gone_on",
)  # fmt: skip
_DECODE = msgpack.Decoder(tuple[Listed, ...]).decode


class Row(NamedTuple):
    """An `Address`, which says what each field means."""

    holder: Listed
    copies: tuple[Listed, ...] = ()
    former: tuple[Listed, ...] = ()
    successor: str = ""
    merged_into: str = ""
    is_gone: bool = False
    gone_on: date | None = None

    @property
    def is_held(self) -> bool:
        """A record of the site has it now, though that may be merged into another."""
        return not (self.successor or self.is_gone)

    @property
    def leads_to(self) -> str:
        return self.successor or self.merged_into


def read_rows() -> dict[str, Row]:
    return {
        row[0]: Row(Listed._make(row[1:8]), _unpacked(row[8]), _unpacked(row[9]), *row[10:])
        for row in Address.objects.order_by("path").values_list(*_COLUMNS)
    }


def write_rows(rows: Mapping[str, Row], stored: Mapping[str, Row]) -> None:
    for paths in batches(path for path, row in stored.items() if rows.get(path) != row):
        Address.objects.filter(path__in=paths).delete()
    changed = (
        (path, *row.holder, _packed(row.copies), _packed(row.former), *row[3:])
        for path, row in rows.items()
        if stored.get(path) != row
    )
    insert(Address, _COLUMNS, changed)


def onward(path: str, rows: Mapping[str, Row]) -> Iterator[str]:
    """The path, and each that it leads to in turn."""
    while path:
        yield path
        path = rows[path].leads_to


def destination(path: str, rows: Mapping[str, Row]) -> str:
    """The path of the entity that an address shows in the end, or "" if there is none."""
    *_, last = onward(path, rows)
    return last if rows[last].is_held else ""


def _packed(records: tuple[Listed, ...]) -> bytes:
    return msgpack.encode(records) if records else b""


def _unpacked(packed: bytes) -> tuple[Listed, ...]:
    return _DECODE(packed) if packed else ()
