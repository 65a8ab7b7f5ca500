"""Manuscripts and stones. Each is made of what all the documents that are from it say."""

from collections import Counter

from msgspec import msgpack, structs

from entities.records import CARRIER, Carrier, Record
from entities.resolving.completing import Completer
from entities.resolving.directory import Entry, entry_of
from entities.resolving.scope import Scope


def carrier_entries(document: str, carriers: list[Carrier]) -> dict[int, Entry]:
    """By reference. One that has no identifier is known by its document, and gets its id here."""
    unnamed = [carrier.record for carrier in carriers if not carrier.record.id]
    for number, record in enumerate(unnamed, 1):
        record.id = f"{CARRIER}in:{document}" + f":{number}" * (number > 1)
    return {c.reference: entry_of(carrier_path(c.record), c.record, []) for c in carriers}


def completed(document: str, carriers: list[Carrier], scope: Scope, file: str) -> list[Record]:
    """With the entities that their facts lead to. What leads nowhere is reported as a mention."""
    for carrier in carriers:
        completer = Completer({(path := carrier_path(carrier.record)): carrier.record})
        completer.follow_facts([path], scope, file)
        completer.finish()
        carrier.record.carries = [document] * carrier.is_carrying
    return [carrier.record for carrier in carriers]


def carrier_path(record: Record) -> str:
    return f"object/{record.id}"


def pooled_carrier(records: list[Record]) -> Record:
    """It is called what most of them call it."""
    facts = {msgpack.encode(fact): fact for record in records for fact in record.facts}
    pooled = structs.replace(
        records[0],
        label=Counter(record.label for record in records).most_common(1)[0][0],
        category=next(filter(None, (record.category for record in records)), ""),
        facts=list(facts.values()),
    )
    for field in ("names", "authorities", "links", "pictures", "carries"):
        values = (value for record in records for value in getattr(record, field))
        setattr(pooled, field, list(dict.fromkeys(values)))
    return pooled
