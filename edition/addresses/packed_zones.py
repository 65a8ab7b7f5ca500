"""Unpacking only those zones of a page in which a hit stands."""

from msgspec import Raw, field, msgpack

from edition.addresses.regions import Lineage, Locator, lineages_of
from edition.source.pages import Level, Zone


class _Bare(Zone):
    """Its polygon stays packed. Polygons are most of a page, and a hit needs none."""

    polygon: Raw = Raw()  # type: ignore[assignment]
    children: list["_Bare"] = field(default_factory=list)  # type: ignore[assignment]


class _Closed(_Bare):
    """So do the zones in it."""

    children: list[Raw] = field(default_factory=list)  # type: ignore[assignment]


_list = msgpack.Decoder(list[Raw]).decode
_bare = msgpack.Decoder(_Bare).decode
_closed = msgpack.Decoder(_Closed).decode


class PackedLocator(Locator):
    def __init__(self, packed: bytes) -> None:
        super().__init__([])
        self._zones = _list(packed)

    def lineage(self, zone: str) -> Lineage:
        if zone not in self._lineages:
            self._unpack(self._zones, msgpack.encode(zone), ())
        return super().lineage(zone)

    def _unpack(self, zones: list[Raw], packed_id: bytes, around: Lineage) -> None:
        """Those that have the id's bytes. A line is whole, since its place depends on its words."""
        for packed in [each for each in map(bytes, zones) if packed_id in each]:
            if (zone := _closed(packed)).level is Level.REGION:
                self._lineages[zone.id] = (*around, zone)
                self._unpack(zone.children, packed_id, (*around, zone))
            else:
                self._lineages |= lineages_of([_bare(packed)], *around)
