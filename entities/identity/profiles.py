"""What is remembered of a record, to know it again."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from msgspec import Struct, msgpack

from entities.records import Fact, Record

_ENCODE = msgpack.Encoder().encode


class Detail(Struct, array_like=True, gc=False):
    name: str
    text: str
    date: str
    year: int | None
    pointers: list[str]


class Profile(Struct, array_like=True, gc=False):
    """All that a record says, without its id or its line. It is part of the site's format."""

    names: list[str] = []
    """The label first. Empty if only its id, or "Unnamed", stands in for a name."""
    identifiers: list[str] = []
    details: list[Detail] = []
    notes: list[str] = []
    point: tuple[float, float] | None = None
    others: list[str] = []
    """Its type, links and pictures, which show that it has changed but not who it is."""


class Listed(NamedTuple):
    """A record where it stands: in a document, in a shared list, or (if implied) in neither."""

    kind: str
    id: str
    document: str
    file: str
    position: int | None
    """Only if it has no `xml:id`: how many such of its kind stand before it."""
    label: str
    profile: bytes
    """Packed. Empty if it is from 1.0, which kept only the label."""

    @property
    def place(self) -> str:
        return self.document or self.file

    @property
    def xml_id(self) -> str:
        return self.id if self.position is None else ""

    @property
    def has_telling_id(self) -> bool:
        """An id such as `anna` is seldom given to another. One such as `p1` often is."""
        return bool(self.xml_id) and not any(map(str.isdigit, self.id))

    @property
    def is_nameless(self) -> bool:
        return self.label in (self.xml_id, f"Unnamed {self.kind}") and not self.unpacked().names

    def unpacked(self) -> Profile:
        return msgpack.decode(self.profile, type=Profile) if self.profile else Profile([self.label])


def listed(
    records: Iterable[Record], document: str = "", file: str = ""
) -> list[tuple[Listed, Record]]:
    """Those of one document or one list, in their order. Two may be exactly alike."""
    found = []
    positions: Counter[str] = Counter()
    for record in records:
        kind, id, position = record.kind, record.id, None
        if id not in record.keys:
            position = positions[kind]
            positions[kind] += 1
        found.append(
            (Listed(kind, id, document, file, position, record.label, _packed(record)), record)
        )
    return found


def _packed(record: Record) -> bytes:
    names = [name.text for name in record.names]
    if not names and record.label not in (*record.keys, f"Unnamed {record.kind}"):
        names = [record.label]
    details = list(map(_detail, record.facts))
    others = [record.category, *record.links, *record.pictures]
    return _ENCODE(Profile(names, record.authorities, details, record.notes, record.point, others))


def _detail(fact: Fact) -> Detail:
    point = fact.date.place if fact.date else None
    pointers = [pointer.written for pointer in fact.reference.pointers] if fact.reference else []
    return Detail(fact.name, fact.text, str(fact.date or ""), point and point.year, pointers)
