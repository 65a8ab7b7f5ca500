from msgspec import msgpack

from edition.addresses.packed_zones import PackedLocator
from edition.addresses.regions import Locator
from edition.source.geometry import Box
from edition.source.labels import Label
from edition.source.pages import Level, Zone, descend
from edition.source.passages import Passage, Span


def test_packed_zones_place_a_hit_as_unpacked_ones_do():
    word = Zone("w", Level.WORD, box=Box(5, 5, 9, 9), polygon=[(5, 5), (14, 14)])
    lines = [
        Zone("saying", Level.LINE, box=Box(0, 20, 90, 9), text="found"),
        Zone("found", Level.LINE, children=[word, Zone("bare", Level.WORD)]),
        Zone("unfound", Level.LINE, children=[Zone("lost", Level.WORD)]),
    ]
    cell = Zone("cell", Level.REGION, box=Box(0, 0, 99, 99), children=lines)
    zones = [Zone("table", Level.REGION, Label("ledger"), children=[cell]), Zone("l", Level.LINE)]
    shared = PackedLocator(packed := msgpack.encode(zones))
    for id in ["absent", *(zone.id for zone, _ in descend(zones))]:
        asked = Passage(0, 1, "owl", [], [Span(0, 3, id)], []), [(0, 3)]
        expected = Locator(zones).regions(*asked)
        assert PackedLocator(packed).regions(*asked) == shared.regions(*asked) == expected, id
