"""The names, dates and citations of one document, each with its words and its ink."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path

from msgspec import structs

from edition.addresses.regions import Locator
from edition.formats.tei.dating import DATES, read_date
from edition.formats.tei.elements import MENTIONS
from edition.formats.tei.prose import prose
from edition.formats.tei.results import Encoded
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, XML_ID, Element, local_name, xpath
from edition.source import documents
from edition.source.dates.date import Date
from edition.source.passages import BARRIER, Layer
from edition.source.roles import Role
from edition.text.layers import Projection
from entities.kinds import KIND_OF_RECORD
from entities.records import CARRIER, Carrier, Listing, Mention, Pointer, Reference, Survey
from entities.tei.carriers import read_carriers
from entities.tei.letters.actions import ActionReader
from entities.tei.letters.descriptions import LetterReader
from entities.tei.names import name_text, said_of
from entities.tei.pointing import PointerReader

# Characters on each side of a quote, enough to tell it from others in its document.
_QUOTE_CONTEXT = 32
_MAX_QUOTE = 500
_SHORT_DOCUMENT = 8

_RECORDS = tuple(TEI + name for name, kind in KIND_OF_RECORD.items() if kind != "work")
_NAMES = tuple(TEI + name for name in (MENTIONS | {"editor"}) - {"date", "origDate", "bibl"})
# In a header, these speak of the edition and not of the source.
_NOT_THE_SOURCE = tuple(
    TEI + name
    for name in "respStmt editionStmt publicationStmt seriesStmt encodingDesc revisionDesc"
    " listBibl xenoData".split()
)
# Things that a name may rightly point to, and that have no register.
_UNREGISTERED = tuple(TEI + name for name in "category event interp msDesc nym witness".split())
_IDS = xpath("descendant-or-self::*/@xml:id")
_OUTER_HEADERS = xpath("ancestor::*/t:teiHeader")
_CAPACITIES = {"sp": "speaker", "said": "speaker", "u": "speaker", "bibl": "citation"}


class MentionReader:
    def __init__(self, encoded: Encoded, tree: Tree, pointers: PointerReader) -> None:
        self._encoded, self._tree, self._pointers = encoded, tree, pointers
        self._document = encoded.document
        self._references: dict[Reference, int] = {}
        self._projections: dict[tuple[int, Role], Projection] = {}
        self._locators: dict[int, Locator] = {}
        self._unregistered = {e.get(XML_ID) for e in encoded.element.iter(*_UNREGISTERED)} - {None}
        self.files: dict[Path, int] = {tree.file_of(encoded.element): 0}

    def survey(self, listing: Listing) -> Survey:
        mentions = list(self._in_text())
        actions = ActionReader(lambda name: self._index(self._stated(name)))
        letter = LetterReader(self._encoded, self._tree, self._pointers, actions).read()
        mentions += self._in_header(actions.capacities)
        carriers = self._add_carriers(mentions)
        is_long = len(self._document.passages) > _SHORT_DOCUMENT
        pointed = {p.id for r in self._references for p in r.pointers if p.written[0] == "#"}
        others = sorted(id for id in pointed if id in self._other_ids)
        return Survey(listing, list(self._references), mentions, is_long, others, carriers, letter)

    def _add_carriers(self, mentions: list[Mention]) -> list[Carrier]:
        """Each gets a mention after all the others, whose numbers are in their URIs."""
        number = max([len(self._document.mentions), *(each.number + 1 for each in mentions[-1:])])
        is_carrying, carriers = not self._document.metadata.is_description, []
        for element, record in read_carriers(self._encoded, self._pointers):
            reference = Reference((Pointer(record.id or f"{CARRIER}{number}"),), record.kind)
            if reference not in self._references:
                mentions.append(self._mention(number, record.label, reference, element))
                mentions[-1].capacity = "source" if is_carrying else "subject"
                number += 1
            carriers.append(Carrier(self._references[reference], record, is_carrying))
        return carriers

    def _in_text(self) -> Iterator[Mention]:
        pairs = zip(self._document.mentions, self._encoded.mentions, strict=True)
        for number, (found, element) in enumerate(pairs):
            is_date = found.element in ("date", "origDate")
            date = self._date(element) if is_date else None
            reference = None if is_date else self._reference(element, found.element)
            if reference or date or (found.element == "bibl" and _stands_alone(element)):
                text = " ".join(found.text.split()) or prose(element)
                mention = self._mention(number, text, reference, element)
                mention.capacity, mention.date = _CAPACITIES.get(found.element, ""), date
                self._place(mention, found)
                yield mention

    def _date(self, element: Element) -> Date | None:
        """A source may count its years in any way, so its words need a calendar to be read."""
        date = read_date(element, self._tree, by_words="calendar" in element.attrib)
        return date if date and date.place else None

    def _in_header(self, parties: Mapping[Element, str]) -> Iterator[Mention]:
        """`parties` are a letter's names, with their capacities. They may be in a shared header."""
        header, names = self._encoded.header, []
        if header is not None and header.getparent() is self._encoded.element:
            names = list(header.iter(*_NAMES))
            for date in header.iter(*DATES):
                if next(date.iterancestors(*_RECORDS, *_NOT_THE_SOURCE), None) is None:
                    read_date(date, self._tree, by_words=False)  # For its warnings.
        named: dict[tuple[Reference, str], Element] = {}
        for element in dict.fromkeys((*names, *parties)):
            reference = self._stated(element)
            if reference and next(element.iterancestors(*_RECORDS, *_NOT_THE_SOURCE), None) is None:
                named.setdefault((reference, parties.get(element) or _capacity(element)), element)
        # A letter's title repeats its correspondents.
        acting = {reference.pointers for reference, capacity in named if capacity}
        number = len(self._document.mentions)
        for (reference, capacity), element in named.items():
            if capacity or reference.pointers not in acting:
                mention = self._mention(number, prose(element), reference, element)
                mention.capacity = capacity
                number += 1
                yield mention

    def _reference(self, element: Element, name: str) -> Reference | None:
        if reference := self._stated(element):
            return _without(reference, self._unregistered) if self._unregistered else reference
        reference = self._pointers.reference(element, "sameAs", "corresp")
        if name == "bibl":
            # The links of a listed work lead to copies of it, and cite no other.
            is_listed = XML_ID in element.attrib and _is_record(element)
            links = () if is_listed else element.iterchildren(TEI + "ptr", TEI + "ref")
            targets = (self._pointers.reference(link, "target") for link in links)
            reference = self._pointers.reference(element, "source") or reference
            reference = reference or next(filter(None, targets), None)
            reference = reference and Reference(reference.pointers, "work")
        # These attributes also tie text to zones, and to other text.
        return reference and _without(reference, self._other_ids)

    def _stated(self, element: Element) -> Reference | None:
        reference = self._pointers.reference(element, "who", "ref", "key")
        if reference and (key := element.get("key", "").strip()) and element.get("ref"):
            return structs.replace(reference, key=self._pointers.key(key))
        return reference

    @cached_property
    def _other_ids(self) -> set[str | None]:
        """Its own and those in the headers around it, where they are no record's."""
        scopes = (self._encoded.element, *_OUTER_HEADERS(self._encoded.element))
        ids = (id for scope in scopes for id in _IDS(scope) if not _is_record(id.getparent()))
        compressed = self._tree.compressor.within(self._encoded.element)
        return {*map(str, ids), *(id for each in compressed for id in each.ids if id)}

    def _index(self, reference: Reference | None) -> int | None:
        return self._references.setdefault(reference, len(self._references)) if reference else None

    def _mention(
        self, number: int, text: str, reference: Reference | None, element: Element
    ) -> Mention:
        index = self._index(reference)
        files, tree = self.files, self._tree
        file = files.setdefault(tree.file_of(element), len(files)) if tree.included else 0
        mention = Mention(number, text[:_MAX_QUOTE], index, file, element.sourceline or 0)
        # Only an entity that has no record is called by its mentions.
        is_outside = (
            len(element) and reference and any(p.uri or p.parts for p in reference.pointers)
        )
        if is_outside and (said_of(element) or element[0].tag == TEI + "surname"):
            mention.name = name_text(element)[:_MAX_QUOTE]
        return mention

    def _place(self, mention: Mention, found: documents.Mention) -> None:
        mention.role, mention.extents = found.role, found.extents
        first, last = found.extents[0], found.extents[-1]
        if self._document.units:
            mention.ref = self._document.passages[first.passage].ref_at(first.start)
        opening = self._projection(first.passage, found.role)
        closing = opening if last is first else self._projection(last.passage, found.role)
        start, end = opening.from_passage(first.start), closing.from_passage(last.end)
        before = opening.text[max(start - _QUOTE_CONTEXT, 0) : start].rpartition(BARRIER)[2]
        after = closing.text[end : end + _QUOTE_CONTEXT].partition(BARRIER)[0]
        # The stop keeps the space that stands next to the quote.
        mention.before = " ".join(f"{before}.".split())[:-1]
        if len(mention.text) < _MAX_QUOTE:
            mention.after = " ".join(f".{after}".split())[1:]
        for extent in found.extents if self._document.pages else ():
            passage = self._document.passages[extent.passage]
            if passage.page:
                stretch = (extent.start, extent.end)
                mention.regions += self._locator(passage.page).regions(passage, [stretch])

    def _projection(self, passage: int, role: Role) -> Projection:
        if (passage, role) not in self._projections:
            projection = Projection(self._document.passages[passage], Layer.READING, role)
            self._projections[passage, role] = projection
        return self._projections[passage, role]

    def _locator(self, page: int) -> Locator:
        if page not in self._locators:
            # Mentions come page by page, and a long book has no room for all at once.
            self._locators = {page: Locator(self._document.pages[page - 1].zones)}
        return self._locators[page]


def _without(reference: Reference, ids: set[str | None]) -> Reference | None:
    """`ids` are those of other things than records in its own document."""
    pointers = tuple(p for p in reference.pointers if p.file or p.id not in ids)
    return structs.replace(reference, pointers=pointers) if pointers else None


def _is_record(element: Element) -> bool:
    if element.tag in (TEI + "bibl", TEI + "biblStruct"):
        parent = element.getparent()
        return parent is not None and parent.tag == TEI + "listBibl"
    return element.tag in _RECORDS


def _stands_alone(bibl: Element) -> bool:
    """A citation that no pointer, not even its title's, ties to a work, and that is no record."""
    if XML_ID in bibl.attrib and next(bibl.iterancestors(TEI + "listBibl"), None) is not None:
        return False
    return not any(title.get("ref") or title.get("key") for title in bibl.iter(TEI + "title"))


def _capacity(element: Element) -> str:
    for holder in (element, element.getparent()):
        if holder is not None and (name := local_name(holder)) in ("author", "editor"):
            return name
    return ""
