"""TEI P4 as P5, so that nothing else has to know of it."""

import re

from edition.formats.tei.loading.numbered_lines import make_verse
from edition.formats.tei.loading.p4_languages import tag_languages
from edition.formats.xml import TEI, XML_ID, Element, local_name

_ROOTS = (TEI + "TEI.2", TEI + "teiCorpus.2")
_NAMES = {
    "TEI.2": "TEI", "teiCorpus.2": "teiCorpus", "xref": "ref", "xptr": "ptr", "witList": "listWit",
    "handList": "handNotes", "hand": "handNote", "msDescription": "msDesc", "state": "refState",
    "step": "refState", "dateRange": "date", "dateStruct": "date", "timeRange": "time",
    "timeStruct": "time", "distance": "measure", "geog": "geogFeat", "event": "incident",
    "particLinks": "listRelation", "firstLang": "langKnown", "trans": "cit", "tr": "quote",
    "dicteg": "cit", "otherForm": "form", "itype": "iType", "oVar": "oRef", "pVar": "pRef",
}  # fmt: skip
# P5 has no element for these parts of a date or a name.
_PARTS = frozenset(
    "day week month year hour minute second occasion orgTitle orgType orgDivn".split()
)
_ATTRIBUTES = {
    "date": {"value": "when", "certainty": "cert"},
    "time": {"value": "when"},
    "witness": {"sigil": XML_ID},
    "refState": {"refunit": "unit"},
    "entry": {"key": "sortKey"},
    "entryFree": {"key": "sortKey"},
    **{name: {"to": "spanTo"} for name in ("addSpan", "delSpan")},
    **{name: {"targets": "target"} for name in ("link", "join", "alt")},
}
# Each may give the other as an attribute. What was written comes first.
_PAIRS = (("sic", "corr"), ("abbr", "expan"), ("orig", "reg"))
_POINTERS = frozenset(
    """active ana copyOf corresp decls domains end exclude from hand inst new next old passive prev
    resp sameAs scheme select since spanTo start synch targetEnd to who wit""".split()
)
_ADDRESS = re.compile(r"[#/]|^(?:mailto|urn|doi):|\.(?:xml|html?|pdf|jpe?g|png)$", re.IGNORECASE)
_ID_POINTER = re.compile(r"id\s*\(\s*([^\s()]+)\s*\)", re.IGNORECASE)
_PAGE_ID = re.compile(r"\bp\.(\w+)$")
_NUMBERED_DIVISIONS = tuple(f"{TEI}div{level}" for level in range(8))


def bring_to_p5(root: Element, addresses: dict[str, str]) -> bool:
    """In place. Says whether there was any P4. `addresses` are those of the file's entities."""
    texts = [e for e in root.iter(*_ROOTS) if next(e.iterancestors(*_ROOTS), None) is None]
    for text in texts:
        elements = list(text.iter(TEI + "*"))
        tag_languages(text)
        for element in elements:
            _rename(element)
        ids = {element.get(XML_ID, "") for element in elements}
        for element in elements:
            _point(element, ids, addresses)
            _unfold(element, addresses)
        if text.find(f".//{TEI}div0") is not None:
            for division in list(text.iter(*_NUMBERED_DIVISIONS)):
                division.tag = TEI + "div"
        for body in text.iter(TEI + "body"):
            make_verse(body)
    return bool(texts)


def _rename(element: Element) -> None:
    old, parent = local_name(element), element.getparent()
    around = "" if parent is None else local_name(parent)
    name = "seg" if old in _PARTS else _NAMES.get(old, old)
    if old == "text" and around not in ("TEI", "group"):
        name = "floatingText"
    elif old == "eg" and around in ("entry", "entryFree", "hom", "sense", "re"):
        name = "cit"
    element.tag = TEI + name
    if name != old and name in ("seg", "cit") and not element.get("type"):
        element.set("type", {"trans": "translation"}.get(old, "example" if name == "cit" else old))
    # The texts of a group have been published under their positions, and an xml:id renames them.
    renamed = _ATTRIBUTES.get(name, {}) | ({} if around == "group" else {"id": XML_ID})
    for before, after in renamed.items():
        if before in element.attrib and after not in element.attrib:
            element.set(after, element.attrib.pop(before).strip())
    element.attrib.pop("TEIform", "")


def _point(element: Element, ids: set[str], addresses: dict[str, str]) -> None:
    """P4 gives an id without #. Most of these attributes may also hold a mere name or date."""
    for name, value in element.items():
        if name == "target":
            pointers = (each if _ADDRESS.search(each) else f"#{each}" for each in value.split())
            element.set(name, " ".join(pointers))
        elif name in _POINTERS and not ids.isdisjoint(value.split()):
            element.set(name, " ".join(f"#{each}" for each in value.split()))
    if local_name(element) in ("ref", "ptr") and "target" not in element.attrib:
        document = element.get("doc", "")
        address = element.attrib.pop("url", "") or addresses.get(document, document)
        if place := _ID_POINTER.match(element.get("from", "")):
            address += f"#{place[1]}"
        if address:
            element.set("target", address)


def _unfold(element: Element, addresses: dict[str, str]) -> None:
    """What P4 says in an attribute, and P5 in an element."""
    name, attributes = local_name(element), element.attrib
    for written, edited in _PAIRS:
        other = {written: edited, edited: written}.get(name)
        # An empty correction is a deletion, while an empty expansion is one not yet made.
        if other and other in attributes and (attributes[other] or written == "sic"):
            _make_choice(element, other, is_written=name == written)
    if name == "figure" and (entity := attributes.pop("entity", "")):
        element.set("url", element.get("url") or addresses.get(entity, entity))
    if name == "figure" and "url" in attributes:
        _add(element, "graphic", 0).set("url", attributes.pop("url"))
    elif name == "gap" and attributes.get("desc"):
        _add(element, "desc", 0).text = attributes.pop("desc")
    elif name == "pb" and (page := _PAGE_ID.search(element.get(XML_ID, ""))):
        element.set("n", element.get("n") or page[1])
    elif name == "index":
        for level in sorted(key for key in attributes if key.startswith("level")):
            _add(element, "term", len(element)).text = attributes.pop(level)


def _make_choice(element: Element, other: str, is_written: bool) -> None:
    """The element becomes the `choice`, and so keeps its place, its id and its language."""
    text, children = element.text, list(element)
    own = _add(element, local_name(element), 0)
    own.text, element.text = text, None
    own.extend(children)
    given = _add(element, other, int(is_written))
    given.text = element.attrib.pop(other)
    for name in [name for name in element.attrib if not name.startswith("{")]:
        is_the_editors = name in ("resp", "cert") and is_written
        (given if is_the_editors else own).set(name, element.attrib.pop(name))
    element.tag = TEI + "choice"


def _add(parent: Element, name: str, position: int) -> Element:
    parent.insert(position, child := parent.makeelement(TEI + name))
    return child
