"""`places.json`: in which file of a long text a place is. A script fetches it only for a query."""

from urllib.parse import parse_qsl, urlsplit

from msgspec import json

from bifolium.export.addresses.address import Address
from bifolium.export.addresses.readings import Reading
from bifolium.export.alphabets import search_letters
from bifolium.export.work import Work


def write_places(work: Work, folder: str, reading: Reading) -> None:
    """For a reading view: the part of each unit, heading and anchor."""
    document = reading.document
    names = [numbering.name for numbering in document.numberings]
    columns = ("ref", "numbering", "start_passage", "label", "title", "kind", "parent")
    rows = document.units.order_by("number").values_list(*columns)
    ordered = sorted(rows, key=lambda row: names.index(row[1]))
    places = {
        "units": [(ref, name, reading.part_at(at), *rest) for ref, name, at, *rest in ordered],
        "prefixes": [prefix for each in document.numberings for prefix in each.prefixes],
        "names": [document.title, document.author],
        "letters": search_letters(),
        "heading": reading.headings,
        "anchor": reading.anchors,
    }
    work.add(f"{folder}places.json", json.encode(places, order="sorted"))


def write_rows(work: Work, address: Address) -> None:
    """For a comparison: each reference, with the `from` of the page on which its row begins."""
    rows: list[tuple[str, str]] = []
    start: str | None = ""
    while start is not None:
        query = (*address.query, *[("from", start)] * bool(start))
        answer = json.decode(Address("compare:api", "api/compare", query).answer().content)
        rows += [(row["ref"], start) for row in answer.get("rows", ()) if row["ref"]]
        start = answer.get("next") and dict(parse_qsl(urlsplit(answer["next"]).query))["from"]
    work.add(f"{address.place.path}places.json", json.encode(rows))
