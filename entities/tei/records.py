"""Reading one `person`, `personGrp`, `place`, `org`, `object` or listed `bibl`."""

import re
from collections.abc import Iterator

from django.utils.text import slugify

from edition.formats.tei.dating import DATES, read_date
from edition.formats.tei.prose import prose
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, XML_ID, XML_LANG, Element, local_name
from edition.source.dates.date import Date
from edition.source.languages import language_tag
from entities import warnings
from entities.authorities import canonical, identify
from entities.kinds import KIND_OF_RECORD
from entities.records import Fact, Name, Pointer, Record, Reference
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
    objectDesc objectIdentifier origin physDesc support supportDesc""".split()
)
_NOTES = frozenset(("note", "desc", "p", "ab", "summary", "roleDesc"))
# Read in their own right.
_APART = frozenset(
    """figure head listObject listOrg listPerson listPlace listRelation object org person
    personGrp place relation""".split()
)
# Their pointers lead to the terms of some classification, and not to records.
_CLASSIFYING = frozenset(("age", "faith", "gender", "occupation", "sex", "socecStatus", "term"))
_ATTRIBUTES = ("role", "sex", "gender", "age")
# Without attributes, the words of these are read as a date.
_DATED_BY_WORDS = (*DATES, *(TEI + name for name in ("birth", "death", "floruit")))
# What stands in for a name where there is none.
_NAMING_FACTS = ("settlement", "region", "country", "label", "surname", "forename", "idno")
_MAX_CATEGORY = 200
_DEGREES = r"([-+]?\d{1,3}(?:[.,]\d+)?)"
_POINT = re.compile(rf"{_DEGREES}(?:\s*[,;]\s*|\s+){_DEGREES}(?:\s+[-\d.]+)?", re.ASCII)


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
        self._identify(record, element)
        fields = list(_fields(element))
        names = [child for name, child in fields if name in _NAMES[record.kind]]
        if not names and record.kind == "place":
            names = [child for part in _PLACE_PARTS for child in element.findall(TEI + part)][:1]
        for name, child in fields:
            if child not in names:
                self._add(record, name, child)
        self._name(record, element, names)
        record.category = " ".join(record.category.split())[:_MAX_CATEGORY]
        record.id = id or slugify(record.label, allow_unicode=True) or record.kind
        record.authorities = list(dict.fromkeys(record.authorities))
        record.notes = [n for n in dict.fromkeys(record.notes) if n and n not in record.authorities]
        return record

    def _name(self, record: Record, element: Element, names: list[Element]) -> None:
        names.sort(key=lambda name: name.get("type", "") not in _PREFERRED)
        for name in names:
            if text := _name_text(name):
                record.names.append(Name(text, language_tag(name.get(XML_LANG, ""))))
                self._identify(record, name)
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

    def _identify(self, record: Record, element: Element) -> None:
        """Take the ids from the record's own element, or from one of its names."""
        for attribute, value in element.items():
            if attribute in (XML_ID, "key") and value.strip():
                record.keys.append(value.strip())
                if attribute == "key" and (uri := self._pointers.pointer(value.strip()).uri):
                    record.authorities.append(uri)
            elif attribute in ("ref", "sameAs", "corresp"):
                pointers = [self._pointers.pointer(written) for written in value.split()]
                record.authorities += [pointer.uri for pointer in pointers if pointer.uri]
                # Only `sameAs` is sure to mean another record, and worth a warning if it dangles.
                if attribute == "sameAs" and (others := tuple(p for p in pointers if not p.uri)):
                    record.facts.append(
                        Fact("sameAs", reference=Reference(others), line=record.line)
                    )

    def _add(self, record: Record, name: str, element: Element) -> None:
        if name in _NOTES:
            record.notes += map(prose, element.findall(TEI + "p") or [element])
        elif name == "idno":
            _add_idno(record, element)
        elif name == "geo":
            record.point = record.point or self._point(element)
        elif name in ("ptr", "ref"):
            for target in element.get("target", "").split():
                if uri := canonical(target):
                    (record.authorities if identify(uri) else record.links).append(uri)
        elif name not in _APART and (fact := self._fact(name, element)):
            record.facts.append(fact)

    def _fact(self, name: str, element: Element) -> Fact | None:
        inner = list(element.iter("*"))
        date = self._date([element, *(e for e in inner[1:] if e.tag in DATES)])
        references = list(filter(None, map(self._reference, inner)))
        pointers: tuple[Pointer, ...] = tuple(p for r in references for p in r.pointers)
        reference = Reference(pointers, references[0].kind) if references else None
        text = _fields_text(element) or element.get("value", "")
        if not (text or date or reference):
            return None
        if name in ("state", "trait", "event"):
            name = element.get("type") or name
        return Fact(name, text, date, reference, element.sourceline or 0)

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

    def _point(self, geo: Element) -> tuple[float, float] | None:
        if not (text := prose(geo)):
            return None
        if match := _POINT.fullmatch(text):
            latitude, longitude = (float(number.replace(",", ".")) for number in match.groups())
            if abs(latitude) <= 90 and abs(longitude) <= 180:
                return latitude, longitude
        self._tree.warn(warnings.BAD_COORDINATES, geo, text)
        return None


def _fields(element: Element) -> Iterator[tuple[str, Element]]:
    for child in element.iterchildren("*"):
        name = local_name(child)
        if name in _WRAPPERS and len(child):
            yield from _fields(child)
        else:
            yield name, child


def _add_idno(record: Record, idno: Element) -> None:
    text, scheme = " ".join((idno.text or "").split()), idno.get("type", "")
    if uri := canonical(text, idno.get("subtype", "")) or canonical(text, scheme):
        # An encyclopedia's article is about the thing, and is not the thing.
        is_page = ".wikipedia.org/" in uri
        (record.links if is_page else record.authorities).append(uri)
    elif text:
        record.facts.append(Fact("idno", f"{text} ({scheme})" if scheme else text))


def _is_structured(element: Element) -> bool:
    """Whether it holds only fields, with no punctuation of its own between them."""
    return bool(len(element)) and not any(
        (text or "").strip() for text in (element.text, *(child.tail for child in element))
    )


def _fields_text(element: Element) -> str:
    if _is_structured(element) and local_name(element[0]) not in ("forename", "surname", "choice"):
        fields = (child for child in element.iterchildren("*") if local_name(child) != "idno")
        return ", ".join(filter(None, map(prose, fields)))
    return _name_text(element)


def _name_text(name: Element) -> str:
    """A surname that stands before a forename is set off by a comma."""
    if len(name) > 1 and name[0].tag == TEI + "surname" and _is_structured(name):
        surname, *others = map(prose, name.iterchildren("*"))
        if name[1].tag == TEI + "forename" and surname and any(others):
            return f"{surname}, {' '.join(filter(None, others))}"
    return prose(name)
