"""The persons and bodies that an `author`, an `editor` or the like names."""

import re
from collections.abc import Iterable, Iterator

from edition.formats.tei.prose import has_own_words, prose
from edition.formats.xml import TEI, XML_LANG, Element, local_name, text_before
from edition.source.documents import Name

NAMES = tuple(TEI + name for name in ("persName", "orgName", "name", "rs"))
# What is said of a person beside the name.
_ASIDES = tuple(
    TEI + name
    for name in """address affiliation birth death education email floruit nationality occupation
    residence""".split()
)
_NO_FORENAMES = tuple(TEI + name for name in ("surname", "roleName", "genName", "addName", "date"))
# These are written surname first, and with no comma.
_EAST_ASIAN = re.compile("[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7a3]")


def read_names(elements: Iterable[Element]) -> list[Name]:
    """Each once, and in one form where it is given in several."""
    names = (name for element in elements for name in _names(element))
    return list({name.text: name for name in names if name.text}.values())


def _names(element: Element) -> Iterator[Name]:
    if not len(element):
        yield Name(prose(element))
        return
    asides = {*element.iter(*_ASIDES), *filter(_is_affiliation, element.iter(TEI + "orgName"))}
    asides.discard(element)
    marked = [e for e in element.iterchildren(*NAMES) if e not in asides and prose(e)]
    # Words around one name belong to it, as in "Pseudo-Dionysius".
    if len(marked) > 1 or (marked and not has_own_words(element)):
        for index, name in enumerate(marked):
            if not any(_is_variant(name, other) for other in marked[:index]):
                yield from _names(name)
    else:
        yield _name(element, asides)


def _is_affiliation(body: Element) -> bool:
    """It follows a person's name, and is not part of one such as "Clerk of the Customs"."""
    if body.get("type") == "affiliation":
        return True
    parent, before = body.getparent(), text_before(body).split()
    if parent is None or (before and (before[-1].islower() or before[-1] == "&")):
        return False
    persons = parent.iterchildren(TEI + "persName", TEI + "surname", TEI + "name")
    return any(map(prose, persons)) or any(map(str.isalpha, parent.text or ""))


def _is_variant(name: Element, other: Element) -> bool:
    ids = [element.get("ref") or element.get("key") for element in (name, other)]
    if all(ids):
        return ids[0] == ids[1]
    if name.tag != other.tag or re.search(r"[\w&]", text_before(name)):
        return False
    return any(name.get(attribute) != other.get(attribute) for attribute in (XML_LANG, "type"))


def _name(element: Element, asides: set[Element]) -> Name:
    text = _trimmed(prose(element, asides)) if asides else prose(element)
    surnames = element.findall(TEI + "surname")
    # Of a maiden name and a married one, the first.
    kinds = [surname.get("type") for surname in surnames]
    surname = " ".join(prose(s) for s in surnames if s.get("type") == kinds[0])
    forenames = _trimmed(prose(element, {*asides, *element.iterchildren(*_NO_FORENAMES)}))
    if not (surname and any(map(str.isalpha, forenames))) or _EAST_ASIAN.search(text):
        return Name(text)
    if not has_own_words(element):
        first = next(e for e in element.iterchildren("*") if local_name(e) != "roleName")
        if local_name(first) == "nameLink" and text.find(surname) < text.find(
            forenames.split()[-1]
        ):
            surname, forenames = f"{prose(first)} {surname}", forenames.removeprefix(prose(first))
    if text.startswith(f"{surname} "):
        text = f"{surname},{text.removeprefix(surname)}".replace(", ,", ",")
    return Name(text.replace(" ,", ","), surname, _trimmed(forenames))


def _trimmed(text: str) -> str:
    """Without the punctuation that stood around what was left out."""
    return re.sub(r"\s*\([\s,;]*\)", "", text).strip(" ,;:")
