"""Reading one `person`, `personGrp`, `place`, `org`, `object` or listed `bibl`."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from django.utils.text import slugify

from edition.formats.tei.dating import DATES, read_date
from edition.formats.tei.prose import REMARKS, prose
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, XML_ID, XML_LANG, Element, local_name
from edition.source.dates.date import Date
from edition.source.metadata.languages import language_tag
from edition.source.problems import Notice
from entities import warnings
from entities.kinds import KIND_OF_NAME, KIND_OF_RECORD
from entities.records import Fact, Name, Pointer, Record, Reference
from entities.tei import identifiers
from entities.tei.coordinates import UnknownDatumError, datum_of, read_point
from entities.tei.names import is_fielded, name_text, said_of
from entities.tei.pointing import PointerReader

_NAMES = {
    "person": ("persName", "name", "role"),
    "place": ("placeName", "geogName", "name"),
    "org": ("orgName", "name"),
    "object": ("objectName", "name"),
    "work": ("title",),
}
# What names a place that has no name of its own, the narrowest first.
_PLACE_PARTS = ("district", "settlement", "region", "country", "bloc")
_PREFERRED = frozenset(("", "main", "pref", "preferred", "reg", "standard", "display", "full"))
# Elements that only group others.
_WRAPPERS = frozenset(
    """additional altIdentifier analytic history imprint listEvent location monogr msContents
    noteGrp objectDesc objectIdentifier origin physDesc support supportDesc""".split()
)
_NOTES = frozenset(("note", "desc", "p", "ab", "gloss", "summary", "roleDesc"))
# Read in their own right.
_APART = frozenset(
    """head listObject listOrg listPerson listPlace listRelation object org person personGrp
    place relation""".split()
)
# Their pointers lead to the terms of some classification, and not to records.
_CLASSIFYING = frozenset(("age", "faith", "gender", "occupation", "sex", "socecStatus", "term"))
_ATTRIBUTES = ("role", "sex", "gender", "age")
# Without attributes, the words of these are read as a date.
_DATED_BY_WORDS = (*DATES, *(TEI + name for name in ("birth", "death", "floruit")))
# What stands in for a name where there is none.
_NAMING_FACTS = ("settlement", "region", "country", "label", "surname", "forename", "idno")
_NAMING = frozenset((*KIND_OF_NAME, "editor", "name", "publisher", "rs")) - {"bibl"}
_NAME_PARTS = ("forename", "surname", "choice")
# What the pointer of a fact's own element leads to.
_KIND_OF_TARGET = {"affiliation": "org", "publisher": "org", "residence": "place"}
_MAX_CATEGORY = 200


class RecordReader:
    def __init__(self, tree: Tree, pointers: PointerReader) -> None:
        self._tree, self._pointers = tree, pointers

    def read(self, element: Element, category: str) -> Record:
        """`category` is what the list around it says."""
        tag, id = local_name(element), element.get(XML_ID, "").strip()
        record = Record(KIND_OF_RECORD.get(tag, "person"), id, "", line=element.sourceline or 0)
        record.is_group = tag == "personGrp"
        stated = element.get("type", "")
        record.category = category if stated in ("", tag, *_NAMES[record.kind]) else stated
        record.facts = [Fact(name, value) for name in _ATTRIBUTES if (value := element.get(name))]
        identifiers.add_attributes(record, element, self._pointers)
        fields = list(_fields(element.iterchildren("*")))
        names = [child for name, child in fields if name in _NAMES[record.kind]]
        if not names and record.kind == "place":
            names = [child for part in _PLACE_PARTS for child in element.findall(TEI + part)][:1]
        fields += _fields(aside for name in names if len(name) for aside in said_of(name))
        for name, child in fields:
            if child not in names:
                self._add(record, name, child)
        self._name(record, element, names)
        record.category = " ".join(record.category.split())[:_MAX_CATEGORY]
        record.id = id or slugify(record.label, allow_unicode=True) or record.kind
        record.authorities = list(dict.fromkeys(record.authorities))
        record.links = [uri for uri in record.links if uri not in record.authorities]
        record.notes = [n for n in dict.fromkeys(record.notes) if n and n not in record.authorities]
        return record

    def _name(self, record: Record, element: Element, names: list[Element]) -> None:
        names.sort(key=lambda name: name.get("type", "") not in _PREFERRED)
        for name in names:
            if text := name_text(name):
                record.names.append(Name(text, language_tag(name.get(XML_LANG, ""))))
                identifiers.add_attributes(record, name, self._pointers, is_name=True)
        record.names = list(dict.fromkeys(record.names))
        if record.names:
            record.label = record.names[0].text
            record.sort_name = f"{prose(names[0].find(TEI + 'surname'))} {record.label}".strip()
        elif (element.text or "").strip() or record.kind == "work" or element.tag == TEI + "role":
            record.label = prose(element)
        else:
            stand_ins = (fact.text for fact in record.facts if fact.name in _NAMING_FACTS)
            record.label = next(stand_ins, "")
        record.label = record.label or record.id or f"Unnamed {record.kind}"

    def _add(self, record: Record, name: str, element: Element) -> None:
        if name in _NOTES:
            record.notes += map(prose, element.findall(TEI + "p") or [element])
        elif name == "idno":
            identifiers.add_idno(record, element)
        elif name == "geo":
            self._locate(record, element)
        elif name in ("ptr", "ref"):
            identifiers.add_link(record, element)
        elif name in ("figure", "graphic"):
            identifiers.add_figure(record, element)
        elif name not in _APART and (fact := self._fact(name, element)):
            record.facts.append(fact)

    def _fact(self, name: str, element: Element) -> Fact | None:
        inner = _stating(element, name)
        date = self._date([element, *(e for e in inner[1:] if e.tag in DATES)])
        references = [(e, found) for e in inner if (found := self._reference(e))]
        pointers: tuple[Pointer, ...] = tuple(p for _, r in references for p in r.pointers)
        reference = Reference(pointers, references[0][1].kind) if references else None
        text = _fields_text(element) or element.get("value", "")
        if not (text or date or reference):
            return None
        kinds = {
            pointer.uri: kind
            for holder, found in references
            if (kind := found.kind or _KIND_OF_TARGET.get(local_name(holder)))
            for pointer in found.pointers
            if pointer.uri
        }
        if name in ("abbr", "state", "trait", "event"):
            name = element.get("type") or name
        return Fact(name, text, date, reference, element.sourceline or 0, kinds=kinds)

    def _date(self, elements: list[Element]) -> Date | None:
        """Of a fact's element and the dates in it. Where it has such, its words are more."""
        worded = elements[1:] or [e for e in elements if e.tag in _DATED_BY_WORDS]
        dates = list(
            filter(None, (read_date(e, self._tree, by_words=e in worded) for e in elements))
        )
        return min(dates, key=lambda date: not date.place, default=None)

    def _reference(self, element: Element) -> Reference | None:
        reference = self._pointers.reference(element, "ref", "key")
        if reference and local_name(element) in _CLASSIFYING:
            outside = tuple(pointer for pointer in reference.pointers if pointer.uri)
            return Reference(outside) if outside else None
        return reference

    def _locate(self, record: Record, geo: Element) -> None:
        if record.point or not (text := prose(geo)):
            return
        try:
            record.point = read_point(text, datum_of(geo, self.datums))
        except UnknownDatumError as datum:
            record.facts.append(Fact("coordinates", f"{text} ({datum})"))
            place = self._tree.file_of(geo), geo.sourceline
            detail, habit = f"{text} ({datum})", f"the coordinates are in {datum}"
            self._tree.notices.append(Notice(warnings.UNKNOWN_DATUM, *place, detail, habit=habit))
        else:
            if not record.point:
                self._tree.warn(warnings.BAD_COORDINATES, geo, text)

    @cached_property
    def datums(self) -> list[Element]:
        return list(self._tree.root.iter(TEI + "geoDecl"))


def _fields(elements: Iterable[Element]) -> Iterator[tuple[str, Element]]:
    for element in elements:
        name = local_name(element)
        if name in _WRAPPERS and len(element):
            yield from _fields(element.iterchildren("*"))
        else:
            yield name, element


def _stating(fact: Element, name: str) -> list[Element]:
    """Its elements, but for remarks: a place in a note on a birth is not where that was."""
    asides: Iterable[Element] = ()
    if name in _NAMING:
        asides = (aside for aside in said_of(fact) if aside.tag not in DATES)
    elif name in ("birth", "death", "residence"):
        asides = fact.iter(TEI + "note", TEI + "bibl")
    remarks = {element for aside in asides for element in aside.iter("*")}
    return [element for element in fact.iter("*") if element not in remarks]


def _fields_text(element: Element) -> str:
    """A fact that is a name has only the name's words."""
    is_name = local_name(element) in _NAMING
    if is_fielded(element) and element.find("*") is not None and not _has_name_parts(element):
        asides = set(said_of(element) if is_name else element.iterchildren(TEI + "idno"))
        fields = (child for child in element.iterchildren("*") if child not in asides)
        return ", ".join(filter(None, map(_words, fields)))
    return name_text(element) if is_name or _has_name_parts(element) else prose(element)


def _has_name_parts(element: Element) -> bool:
    first = (e for e in element.iterchildren("*") if local_name(e) not in REMARKS)
    return is_fielded(element) and next(map(local_name, first), "") in _NAME_PARTS


def _words(field: Element) -> str:
    return name_text(field) if local_name(field) in _NAMING else prose(field)
