"""What the attributes of an element say that its words do not."""

import re
from collections.abc import Mapping

from msgspec.structs import replace

from edition.formats.tei.dating import DATES, read_date
from edition.formats.tei.descriptions.loci import LINKED_PAGE
from edition.formats.tei.pointers import bare_id
from edition.formats.tei.prose import has_words, prose
from edition.formats.tei.text.rules.signs import short_name
from edition.formats.xml import TEI, Element, local_name, without_namespace
from edition.source.dates.date import GREGORIAN, Date
from edition.source.dates.wording import read_wording
from edition.source.images.addresses import is_web_address
from edition.source.metadata.fields import Field, Shape

_AMOUNTS = ("quantity", "value", "atLeast", "atMost", "min", "max")
# They serve programs, or are shown in another way.
_TECHNICAL = frozenset(_AMOUNTS).union(
    """ana base calendar change copyOf corresp datingMethod datingPoint decls default facs id key
    lang level linked-page n next notation nymRef prev ref rend rendition sameAs scheme sortKey
    source space style subtype target type unit""".split()
)
_DATING = re.compile(r"(when|from|to|notBefore|notAfter|dur)(-iso|-custom)?")
_POINTERS = ("class", "hand", "resp", "scribeRef", "scriptRef", "who")
_MEASURES = ("depth", "dim", "dimensions", "height", "measure", "measureGrp", "width")
_NAMES = tuple(TEI + name for name in ("persName", "orgName", "placeName", "name", "catDesc"))
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_FIGURES = re.compile(r"(ca?\.? ?)?\d[\d\s.,/×x–-]*")
_WORD = re.compile(r"[^\W\d]{3}")
_OPENING, _LONGEST_NAME = 80, 60


def read_field(element: Element, shape: Shape, ids: Mapping[str, Element]) -> Field:
    name, words = local_name(element), prose(element)
    field = Field(shape, name, opening=words[:_OPENING] or "…" * has_words(element))
    field.page = int(page) if (page := element.get(LINKED_PAGE)) else None
    is_bare = name == "idno" or (name in _MEASURES and not _WORD.search(words))
    # In a sentence, the words around a name or a title say what kind it is.
    if shape is not Shape.PHRASE or is_bare or name in ("dim", "dimensions"):
        field.kind = ", ".join(filter(None, (_value(element, a) for a in ("type", "subtype"))))
    if shape is not Shape.PHRASE:
        field.number = _value(element, "n")
    stated = {without_namespace(key): _value(element, str(key)) for key in element.attrib}
    if name == "locus":
        field.particulars += _leaves(element, words)
    elif element.tag in DATES or any(map(_DATING.fullmatch, stated)):
        date = read_date(element, by_words=element.tag in DATES)
        if date and date.place:
            field.date = _unsaid(date, words if element.tag in DATES else "")
            # The date's own label has any doubt.
            stated["cert"] = "" if field.date and date.is_doubtful else stated.get("cert", "")
        else:
            # What cannot be converted, or is impossible, is shown as it is written.
            field.particulars += [(k, v) for k, v in stated.items() if _DATING.fullmatch(k) and v]
            field.particulars += [("calendar", date.calendar)] if date and _is_foreign(date) else []
    field.particulars += _amounts(element, stated, words)
    for attribute, value in stated.items():
        if value and attribute not in _TECHNICAL and not _DATING.fullmatch(attribute):
            field.particulars.append(
                (attribute, _names(value, ids) if attribute in _POINTERS else value)
            )
    return field


def is_figures(words: str) -> bool:
    return bool(_FIGURES.fullmatch(words))


def unit_of(element: Element) -> str:
    """Of a measure. A height may have it from its `dimensions`."""
    holders = (element, *element.iterancestors(TEI + "dimensions", TEI + "measureGrp"))
    is_measure = local_name(element) in _MEASURES
    return next(filter(None, (_value(e, "unit") for e in holders if is_measure)), "")


def name_of(pointer: str, ids: Mapping[str, Element]) -> str:
    """Of what it points to, or else the pointer as far as it tells a reader anything."""
    target = ids.get(bare_id(pointer))
    if target is None:
        return pointer if is_web_address(pointer) else pointer.removeprefix("#")
    if local_name(target) in ("bibl", "biblStruct"):
        return short_name(target) or prose(target)
    names = (*map(prose, target.iter(*_NAMES)), target.get("scribe", ""), prose(target))
    return next((name for name in names if 0 < len(name) <= _LONGEST_NAME), bare_id(pointer))


def _value(element: Element, attribute: str) -> str:
    return " ".join(element.get(attribute, "").split())


def _names(value: str, ids: Mapping[str, Element]) -> str:
    is_list = "#" in value or ":" in value
    return ", ".join(name_of(each, ids) for each in (value.split() if is_list else [value]))


def _amounts(element: Element, stated: dict[str, str], words: str) -> list[tuple[str, str]]:
    unit, said = unit_of(element), {"", *_NUMBER.findall(words)}
    amounts = {name: stated[name] for name in _AMOUNTS if stated.get(name, "") not in said}
    for least, most in (("atLeast", "atMost"), ("min", "max")):
        if least in amounts and most in amounts:
            amounts["range"] = f"{amounts.pop(least)}–{amounts.pop(most)}"
    is_unit_said = is_figures(words) or unit.casefold() in words.casefold() or len(element)
    if words and not (amounts or is_unit_said):
        return [("unit", unit)]
    return [(name, f"{amount} {unit}".strip()) for name, amount in amounts.items()]


def _leaves(locus: Element, words: str) -> list[tuple[str, str]]:
    ends = list(dict.fromkeys(filter(None, (_value(locus, end) for end in ("from", "to")))))
    numbers = {number.lstrip("0") for number in re.findall(r"\d+", words)}
    stated = [number.lstrip("0") for end in ends for number in re.findall(r"\d+", end)[:1]]
    is_said = numbers.issuperset(stated) and (stated or all(end in words for end in ends))
    return [] if is_said else [("leaves", "–".join(ends))]


def _unsaid(date: Date, wording: str) -> Date | None:
    said = read_wording(wording) if wording else None
    is_said = said and (said.first, said.last) == (date.first, date.last)
    return None if is_said else replace(date, wording="")


def _is_foreign(date: Date) -> bool:
    return date.calendar not in ("", GREGORIAN)
