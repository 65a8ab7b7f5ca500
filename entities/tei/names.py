"""The words of a name, apart from what its element says about the name or its bearer."""

import re

from edition.formats.tei.prose import REMARKS, has_own_words, prose
from edition.formats.xml import TEI, Element

_FACTS = frozenset(
    """address affiliation birth climate death education email event faith floruit geo location
    nationality occupation population residence sex state terrain trait""".split()
)
_ASIDES = frozenset(TEI + name for name in REMARKS | _FACTS)
_ABBR, _DATE = TEI + "abbr", TEI + "date"
_SURNAME_FIRST = [TEI + "surname", TEI + "forename"]
_EMPTIED_BRACKETS = re.compile(r"\s*[(\[][\s,;:–—-]*[)\]]")


def said_of(name: Element) -> list[Element]:
    """The notes, identifiers and facts among its parts."""
    asides = []
    for child in name:
        tag = child.tag
        is_siglum = tag == _ABBR and child.get("type") == "siglum" and prose(name, [child])
        if tag in _ASIDES or is_siglum or (tag == _DATE and _dates_a_name(child, name)):
            asides.append(child)
        elif len(child):
            asides += said_of(child)
    return asides


def _dates_a_name(date: Element, name: Element) -> bool:
    """A date may be part of any name but a person's, as in "Society of 1789"."""
    if name.tag in (TEI + "persName", TEI + "title"):
        return name.tag == TEI + "persName"
    previous = date.getprevious()
    before = ((name.text if previous is None else previous.tail) or "").rstrip()
    return before.endswith(("(", "[")) or (previous is not None and not has_own_words(name))


def name_text(name: Element) -> str:
    """A surname that stands before a forename is set off by a comma."""
    if not len(name):
        return prose(name)
    asides = set(said_of(name))
    parts = [child for child in name.iterchildren("*") if child not in asides]
    if [part.tag for part in parts[:2]] == _SURNAME_FIRST and is_fielded(name):
        surname, *others = [prose(part, asides) for part in parts]
        if surname and any(others):
            return f"{surname}, {' '.join(filter(None, others))}"
    text = prose(name, asides)
    return _EMPTIED_BRACKETS.sub("", text).replace(" ,", ",").strip(" ,;:–-") if asides else text


def is_fielded(element: Element) -> bool:
    """Whether it holds only fields, with no punctuation of its own between them."""
    return bool(len(element)) and not any(
        (text or "").strip() for text in (element.text, *(child.tail for child in element))
    )
