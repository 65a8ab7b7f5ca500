"""The manuscript or the stone that carries a document, as the record of an object."""

import re
from collections.abc import Iterator

from edition.formats.tei.header.document_date import origin_date
from edition.formats.tei.header.manuscripts import short_title
from edition.formats.tei.prose import has_own_words, has_words, prose
from edition.formats.tei.results import Encoded
from edition.formats.xml import TEI, XML_LANG, Element, local_name
from edition.source.metadata.languages import language_tag
from entities.records import Fact, Name, Record
from entities.tei import identifiers
from entities.tei.pointing import PointerReader
from entities.tei.shelfmarks import Shelfmark, read_shelfmark

_PARTS = (TEI + "msPart", TEI + "msFrag")
# They describe a thing, where a shelfmark and some prose may only say in which box a letter lies.
_PHYSICAL = (
    *_PARTS,
    *(TEI + n for n in "bindingDesc decoDesc handDesc history msName objectDesc sealDesc".split()),
)
_ARCHIVE = re.compile(r"ar[ck]h?[ií]e?[vfw]|record office|nachla[sß]|архив", re.IGNORECASE)
_KEEPING = ("country", "settlement", "institution", "repository", "collection")
_ASIDES = frozenset(
    """accMat acquisition additional additions bibl bindingDesc decoDesc filiation msContents note
    provenance sealDesc""".split()
)
_MATERIALS = {"chart": "paper", "perg": "parchment"}
_MAX_CATEGORY = 200


def read_carriers(encoded: Encoded, pointers: PointerReader) -> Iterator[tuple[Element, Record]]:
    """Each `msDesc` that is an object, with its record. That has no id if it has no identifier."""
    for description in encoded.manuscripts:
        if _is_in_a_box(encoded, description):
            continue
        mark = read_shelfmark(description)
        is_own = encoded.element in description.iterancestors()
        if mark.is_full or (is_own and _is_described(encoded, description)):
            yield description, _record(description, mark, encoded, pointers)


def _is_described(encoded: Encoded, description: Element) -> bool:
    document = encoded.document
    if document.metadata.is_description or document.convention == "leiden":
        return True
    # It may all be in attributes, but a template's empty elements have only ids and languages.
    inner = (e for each in description.iter(*_PHYSICAL) for e in each.iter("*"))
    return any(has_words(e) or any(k[0] != "{" and v for k, v in e.items()) for e in inner)


def _is_in_a_box(encoded: Encoded, description: Element) -> bool:
    """The shelfmark of a letter or of an archive's paper is shared by all others in its file."""
    if _is_described(encoded, description):
        return False
    header, identifier = encoded.header, description.find(TEI + "msIdentifier")
    is_letter = header is not None and next(header.iter(TEI + "correspDesc"), None) is not None
    return is_letter or identifier is None or bool(_ARCHIVE.search(prose(identifier)))


def _record(
    description: Element, mark: Shelfmark, encoded: Encoded, pointers: PointerReader
) -> Record:
    own = list(_own(description))
    named = [e for e in own if e.tag == TEI + "msName" and prose(e)]
    title = encoded.document.metadata.title
    label = short_title(description) if named or len(encoded.manuscripts) > 1 else ""
    record = Record("object", mark.id if mark.is_full else "", "")
    record.label = mark.citation if mark.numbers else label or title
    record.names = [Name(record.label)]
    record.names += [Name(prose(e), language_tag(e.get(XML_LANG, ""))) for e in named]
    record.category = _form(own)[:_MAX_CATEGORY]
    record.facts = [*_keeping(own, pointers), *(Fact("idno", number) for number in mark.numbers)]
    for idno in (
        e for e in own if e.tag == TEI + "idno" and _holder(e) in ("msIdentifier", "altIdentifier")
    ):
        if "://" in prose(idno):
            identifiers.add_idno(record, idno)
        elif _holder(idno) == "altIdentifier" and prose(idno):
            record.names.append(Name(prose(idno)))
    record.facts += [Fact("material", material) for material in _materials(own)]
    record.facts += _origin(own, "origDate", "origPlace", pointers)
    for part in description.iter(*_PARTS):
        record.facts += _origin(list(_own(part)), "partDate", "partPlace", pointers)
    return record


def _own(element: Element) -> Iterator[Element]:
    """What is in it, less its parts and what speaks of other things than it as it was made."""
    for child in element.iterchildren("*"):
        if local_name(child) not in _ASIDES and child.tag not in _PARTS:
            yield child
            yield from _own(child)


def _holder(element: Element) -> str:
    return local_name(next(element.iterancestors()))


def _form(own: list[Element]) -> str:
    types = (prose(e) for e in own if e.tag == TEI + "objectType")
    forms = (e.get("form", "").strip() for e in own if e.tag == TEI + "objectDesc")
    return next(filter(None, (*types, *forms)), "")


def _materials(own: list[Element]) -> list[str]:
    coded = [e.get("material", "").strip() for e in own if e.tag == TEI + "supportDesc"]
    worded = [prose(e) for e in own if e.tag == TEI + "material"]
    return [_MATERIALS.get(each, each) for each in dict.fromkeys(worded or coded) if each]


def _keeping(own: list[Element], pointers: PointerReader) -> Iterator[Fact]:
    """An institution is the keeper where no repository is named."""
    fields = [e for e in own if local_name(e) in _KEEPING and _holder(e) == "msIdentifier"]
    has_repository = any(e.tag == TEI + "repository" and (prose(e) or e.attrib) for e in fields)
    for field in fields:
        name = local_name(field)
        yield _fact(
            "repository" if name == "institution" and not has_repository else name, field, pointers
        )


def _origin(own: list[Element], when: str, where: str, pointers: PointerReader) -> Iterator[Fact]:
    origins = [e for e in own if e.tag == TEI + "origin"]
    dates = [e for e in own if e.tag == TEI + "origDate"] or origins
    dates += [e for origin in origins for e in origin.iterchildren(TEI + "date")]
    if date := origin_date(dates):
        yield Fact(when, "" if date.place else date.wording, date)
    for place in (e for e in own if e.tag == TEI + "origPlace"):
        yield _fact(where, place, pointers)


def _fact(name: str, element: Element, pointers: PointerReader) -> Fact:
    """Of several names in it, nothing tells which is the place and which its region."""
    inner = element.findall("*")
    is_fielded = inner and not has_own_words(element)
    text = ", ".join(filter(None, map(prose, inner))) if is_fielded else prose(element)
    if text and any(e.get("cert") == "low" for e in (element, *inner)) and "?" not in text:
        text += "?"
    candidates = [element, *(inner if len(inner) == 1 else ())]
    found = (pointers.reference(each, "ref", "key") for each in candidates)
    reference = next(filter(None, found), None)
    kinds = {p.uri: reference.kind for p in reference.pointers if p.uri} if reference else {}
    return Fact(name, text, reference=reference, line=element.sourceline or 0, kinds=kinds)
