"""A list of names as the TEI that an editor would have written for it."""

from pathlib import Path

from lxml import etree

from edition.formats.conversion.markup import add
from edition.formats.names.ids import with_ids
from edition.formats.names.kinds import OBJECT, Kind
from edition.formats.names.rows import Entry, read_entries
from edition.formats.xml import TEI, XML_ID, Element, Parsed

# libxml2 keeps only 16 bits of a line's number that it is given.
_LAST_LINE = 0xFFFE


def read_names(path: Path) -> Parsed:
    """Each record has the line of its row. Raises RefusalError."""
    entries, notices = read_entries(path)
    root = etree.Element(TEI + "TEI", nsmap={None: TEI.strip("{}")})
    _add_header(root, path.name)
    stand_off = add(root, "standOff")
    listings: dict[Kind, Element] = {}
    for id, entry in with_ids(entries):
        if entry.kind not in listings:
            listings[entry.kind] = add(stand_off, entry.kind.listing)
        record = add(listings[entry.kind], entry.kind.record, type=entry.type)
        record.set(XML_ID, id)
        _describe(record, entry, key=entry.id if entry.id != id else "")
        for element in record.iter() if entry.row.line <= _LAST_LINE else ():
            element.sourceline = entry.row.line  # type: ignore[misc]
    notices.sort(key=lambda notice: notice.line or 0)
    return Parsed(root, path.stat().st_size, notices=notices)


def _add_header(root: Element, title: str) -> None:
    description = add(add(root, "teiHeader"), "fileDesc")
    add(add(description, "titleStmt"), "title", title)
    for part in ("publicationStmt", "sourceDesc"):
        add(add(description, part), "p")


def _describe(record: Element, entry: Entry, key: str) -> None:
    """`key` is an id that only `@key` can spell as it is written."""
    holder = add(record, "objectIdentifier") if entry.kind is OBJECT else record
    name = add(holder, entry.kind.name, entry.name.removesuffix(entry.surname), key=key)
    if entry.surname:
        add(name, "surname", entry.surname)
    for variant in entry.variants:
        add(holder, entry.kind.name, variant, type="variant")
    for identifier, authority in entry.identifiers:
        add(holder, "idno", identifier, type=authority)
    for event, wording in (("birth", entry.birth), ("death", entry.death)):
        if wording:
            add(record, event, wording)
    if entry.coordinates:
        add(add(record, "location"), "geo", entry.coordinates)
