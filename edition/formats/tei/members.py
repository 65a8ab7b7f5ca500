"""The documents in a file: a `teiCorpus`, a `group` and sibling `text` elements hold several."""

from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass
from functools import cached_property

from lxml import etree

from edition.formats.xml import TEI, XML_LANG, Element, xpath

_TEI, _CORPUS, _TEXT, _GROUP = (TEI + name for name in ("TEI", "teiCorpus", "text", "group"))
_HEADER = TEI + "teiHeader"
CONTAINERS = (TEI + "facsimile", TEI + "sourceDoc")

_RECORDS = tuple(TEI + name for name in ("person", "personGrp", "place", "org", "object"))
_NOTES = (TEI + "note", TEI + "app")
_LENGTH = xpath("string-length(normalize-space())")
_LISTS = tuple(
    TEI + name
    for name in "listPerson listPlace listOrg listObject listBibl listEvent listRelation".split()
)


@dataclass
class Member:
    element: Element
    """Its `TEI`, or its `text` where it shares one."""
    texts: list[Element]
    """What is to be read: its `text`, or the `front` and `back` around a group."""

    @cached_property
    def headers(self) -> list[Element]:
        owners = (self.element, *self.element.iterancestors())
        return [header for owner in owners for header in owner.iterchildren(_HEADER)]

    @cached_property
    def notes(self) -> list[Element]:
        """Its notes and apparatus that stand off. A note in a record is the record's."""
        found = (
            e for apart in self.element.iterchildren(TEI + "standOff") for e in apart.iter(*_NOTES)
        )
        return [note for note in found if next(note.iterancestors(*_LISTS, *_NOTES), None) is None]

    @cached_property
    def editions(self) -> list[Element]:
        """The divisions that say that they are the edition, as EpiDoc's do."""
        found = (each for text in self.texts for each in text.iterdescendants(TEI + "div"))
        return [division for division in found if division.get("type") == "edition"]

    @property
    def transpositions(self) -> list[Element]:
        owner = next(self.element.iterancestors(_TEI), self.element)
        return list((self.element if self.element.tag == _TEI else owner).iter(TEI + "transpose"))

    @property
    def has_text(self) -> bool:
        return any(piece.strip() for text in self.texts for piece in text.itertext("*"))

    @property
    def is_list(self) -> bool:
        """Whether it is a register of persons or the like, with at most a heading and a note."""
        lists = [found for text in self.texts for found in text.iter(*_LISTS)]
        if not lists:
            return False
        outermost = [found for found in lists if next(found.iterancestors(*_LISTS), None) is None]
        listed = sum(map(_length, outermost))
        headings = sum(
            _length(head)
            for text in self.texts
            for head in text.iter(TEI + "head")
            if next(head.iterancestors(*_LISTS), None) is None
        )
        rest = sum(map(_length, self.texts)) - listed - headings
        return any(map(has_records, outermost)) and rest * 20 <= listed


def _length(element: Element) -> int:
    return int(_LENGTH(element))


def has_records(element: Element) -> bool:
    return next(element.iter(*_RECORDS), None) is not None


def first_content(root: Element) -> Element | None:
    """Its text, or the first member of a corpus. Surfaces and links may stand before that."""
    return next(root.iterchildren(_TEXT, _TEI, _CORPUS), None)


def members(element: Element) -> Iterator[Member]:
    if element.tag not in (_TEI, _CORPUS):
        return
    inner = list(element.iterchildren(_TEI, _CORPUS))
    texts = [member for text in element.iterchildren(_TEXT) for member in _texts(text)]
    if len(texts) > 1:
        yield from texts
    elif texts or not inner:
        yield Member(element, texts[0].texts if texts else [])
    for child in inner:
        yield from members(child)


def _texts(text: Element) -> Iterator[Member]:
    if text.tag == _TEXT and text.find(_GROUP) is None:
        yield Member(text, [text])
        return
    around = Member(text, [e for e in text.iterchildren("*") if e.tag not in (_TEXT, _GROUP)])
    inner = [member for child in text.iterchildren(_TEXT, _GROUP) for member in _texts(child)]
    if len(inner) == 1:
        yield Member(text, [text])
        return
    if around.has_text:
        yield around
    yield from inner


def standalone(member: Member, surfaces: list[Element]) -> bytes:
    """A TEI file of this document alone. `surfaces` are its pages in a facsimile that it shares."""
    element = member.element
    if element.getparent() is None:
        return etree.tostring(element.getroottree(), encoding="UTF-8", xml_declaration=True)
    root = etree.Element(_TEI, nsmap=element.nsmap)
    if element.tag == _TEI:
        root.attrib.update(dict(element.attrib))
        root.extend(deepcopy(child) for child in element if child.tag not in (_TEI, _CORPUS))
    else:
        root.extend(deepcopy(header) for header in member.headers[:1])
        text = (
            root
            if member.texts == [element] and element.tag == _TEXT
            else etree.SubElement(root, _TEXT)
        )
        text.extend(deepcopy(part) for part in member.texts)
    around = (element, *element.iterancestors())
    if language := next(filter(None, (each.get(XML_LANG) for each in around)), None):
        root.set(XML_LANG, language)
    if surfaces:
        holder = next(surfaces[0].iterancestors(*CONTAINERS))
        root.insert(1, shared := etree.Element(holder.tag, dict(holder.attrib)))
        shared.extend(deepcopy(surface) for surface in dict.fromkeys(surfaces))
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True)
