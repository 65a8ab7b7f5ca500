"""Finding a source's records, and telling each document's own from the shared ones."""

import re
from collections import defaultdict
from functools import cached_property, lru_cache
from pathlib import Path

from lxml import etree
from msgspec import msgpack, structs

from edition.formats.tei.dating import read_date
from edition.formats.tei.pointers import pointed_ids
from edition.formats.tei.prose import prose
from edition.formats.tei.results import Encoded, Reading
from edition.formats.xml import TEI, XML_ID, Element, local_name
from edition.source.problems import Notice
from entities.kinds import KIND_OF_NAME, KIND_OF_RECORD
from entities.records import Fact, Listing, Pointer, Record, Reference, Relation, digest
from entities.tei.pointing import PointerReader
from entities.tei.records import RecordReader

_CAST = ("castItem", "role")
_SOUGHT = tuple(TEI + name for name in (*KIND_OF_RECORD, *_CAST, "relation", "xenoData"))
# Only endings that are seldom anything but a plural.
_PLURAL = re.compile(r"(?<=\w)(um|ion|er|or|ist|[ae]nt|ive|ol|al|ace|son|ect|ing|ian)s$")
_PLURAL_OF_Y = re.compile(r"(?<=\w)(ar|ler|or|tr|it|il|em|iet|an)ies$")
_PREDICATE = re.compile(r".*[/#][A-Za-z_][\w.-]*", re.ASCII)


class ListingReader:
    def __init__(self, reading: Reading, pointers: PointerReader) -> None:
        self._tree, self._pointers = reading.tree, pointers
        self._records = RecordReader(reading.tree, pointers)
        self._headings: dict[Element, dict[Element, str]] = {}
        self._own: dict[Element, list[Element]] = defaultdict(list)
        self._shared: dict[Path, list[Element]] = defaultdict(list)
        self._passed_on = Listing()
        # Asked once for each list, since a corpus may have thousands of documents to look through.
        owners: dict[tuple[Element | None, Path], Encoded | None] = {}
        for element in filter(self._counts, self._tree.root.iter(*_SOUGHT)):
            place = element.getparent(), (file := self._tree.file_of(element))
            if place not in owners:
                owners[place] = reading.owner(element)
            owner = owners[place]
            (self._own[owner.element] if owner else self._shared[file]).append(element)

    def own(self, document: Element) -> Listing:
        """A document's records. What it says only of other records goes to `shared`."""
        listing = self._read(self._own[document], is_shared=False)
        keys = {key for record in listing.records for key in record.keys}
        relations, listing.relations = listing.relations, []
        for relation in relations:
            objects = relation.fact.reference.pointers if relation.fact.reference else ()
            is_own = any(pointer.id in keys for pointer in (*relation.subjects.pointers, *objects))
            (listing if is_own else self._passed_on).relations.append(relation)
        self._passed_on.descriptions += [d for d in listing.descriptions if d.record.id not in keys]
        listing.descriptions = [d for d in listing.descriptions if d.record.id in keys]
        return listing

    def shared(self) -> list[tuple[Path, bytes]]:
        """The packed listing of each file that has one. Call it after `own`."""
        packed = [(file, self._packed(file, elements)) for file, elements in self._shared.items()]
        if self._passed_on != Listing():
            packed.append((self._tree.path, msgpack.encode(self._passed_on)))
        return packed

    def _packed(self, file: Path, elements: list[Element]) -> bytes:
        """A list that every letter includes is read only once in each process."""
        included = [element for element, path in self._tree.included.items() if path == file]
        if not included:
            return msgpack.encode(self._read(elements))
        declared = self._pointers.definitions + self._records.datums
        parts = [etree.tostring(e, with_tail=False) for e in included + declared]
        memo = _memo(file, digest(len(elements), *parts))
        if not memo:
            first = len(self._tree.notices)
            memo.append((msgpack.encode(self._read(elements)), self._tree.notices[first:]))
        else:
            self._tree.notices += memo[0][1]
        return memo[0][0]

    def _counts(self, element: Element) -> bool:
        name, parent = local_name(element), element.getparent()
        if name in _CAST:
            return element.get(XML_ID, "") in self._unlisted_speakers
        if KIND_OF_RECORD.get(name) == "work":
            return (
                XML_ID in element.attrib and parent is not None and parent.tag == TEI + "listBibl"
            )
        return True

    @cached_property
    def _unlisted_speakers(self) -> set[str]:
        """Many plays have no `listPerson`, and their speeches point to the cast list."""
        root = self._tree.root
        speakers = {id for sp in root.iter(TEI + "sp") for id in pointed_ids(sp, "who")}
        return speakers - {e.get(XML_ID) for e in root.iter(TEI + "person", TEI + "personGrp")}

    def _read(self, elements: list[Element], is_shared: bool = True) -> Listing:
        listing = Listing()
        ids = set()
        for element in elements:
            name = local_name(element)
            if name == "relation":
                listing.relations += self._relations(element)
            elif name == "xenoData":
                # Most editions have none, and need not wait for the RDF libraries to load.
                from entities.tei.xenodata.descriptions import XenoDataReader

                XenoDataReader(element, self._tree, self._pointers, listing, is_shared).read()
            elif (id := element.get(XML_ID) or element) not in ids:
                ids.add(id)
                listing.records.append(self._record(element))
        _number_namesakes(listing.records)
        return listing

    def _record(self, element: Element) -> Record:
        heading = self._heading(element)
        category = _PLURAL_OF_Y.sub(r"\1y", _PLURAL.sub(r"\1", heading.lower()))
        record = self._records.read(element, "" if category in KIND_OF_NAME else category)
        outer = next(element.iterancestors(str(element.tag)), None)
        if outer is not None and (id := outer.get(XML_ID)):
            whole = Reference((Pointer(f"#{id}", id),), record.kind)
            record.facts.append(Fact("partOf", reference=whole, line=record.line))
        return record

    def _heading(self, element: Element) -> str:
        """The last `head` before a record in its list, else that list's `@type`."""
        parent = element.getparent()
        if parent is None or not local_name(parent).startswith("list"):
            return ""
        if parent not in self._headings:
            heading, headings = parent.get("type", ""), self._headings.setdefault(parent, {})
            for child in parent:
                heading = prose(child) if child.tag == TEI + "head" else heading
                headings[child] = heading
        return self._headings[parent][element]

    def _relations(self, element: Element) -> list[Relation]:
        name = " ".join((element.get("name") or element.get("key") or "").split())
        predicate = self._pointers.pointer(element.get("ref", "").strip()).uri
        if _PREDICATE.fullmatch(predicate):
            name = name or re.split("[/#]", predicate)[-1]
        else:
            name = name or element.get("type") or "related"
            predicate = "entities/#relation-" + re.sub(r"[^\w-]", "_", name, flags=re.ASCII)
        date, text = read_date(element, self._tree, by_words=False), prose(element)
        fact = Fact(name, text, date, None, element.sourceline or 0, predicate)
        active, passive, mutual = (
            self._pointers.reference(element, side) for side in ("active", "passive", "mutual")
        )
        return [
            Relation(subjects, structs.replace(fact, reference=objects), subjects is objects)
            for subjects, objects in ((active, passive), (mutual, mutual))
            if subjects and objects
        ]


@lru_cache(maxsize=32)
def _memo(file: Path, content: str) -> list[tuple[bytes, list[Notice]]]:
    return []


def _number_namesakes(records: list[Record]) -> None:
    """An id made from a name gives way to real ids, and to earlier records of that name."""
    taken = {record.id for record in records if record.id in record.keys}
    latest: dict[str, int] = {}
    for record in records:
        if (slug := record.id) not in record.keys:
            while record.id in taken:
                latest[slug] = latest.get(slug, 1) + 1
                record.id = f"{slug}-{latest[slug]}"
            taken.add(record.id)
