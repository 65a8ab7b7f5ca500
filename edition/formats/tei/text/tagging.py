"""The tags that the walk leaves for display, and which of them are mentions or headings."""

from edition.formats.tei import elements
from edition.formats.tei.conventions import MEANINGFUL
from edition.formats.tei.elements import Treatment
from edition.formats.tei.pointers import pointed_ids
from edition.formats.tei.text.names import Names
from edition.formats.tei.text.plan import Plan
from edition.formats.tei.text.rules.parts import Parts
from edition.formats.tei.text.scoping import meaning
from edition.formats.tei.text.writing import Writer
from edition.formats.tei.units.places import bounds
from edition.formats.xml import TEI, XML_ID, Element, local_name, without_namespace
from edition.source.passages import Tag
from edition.source.roles import Role
from edition.source.versions import Reading
from edition.text.transcript import Break, Opening, Place

# Geometry is in the zones, and would double the size of the markup.
_NOT_SHOWN = frozenset(("points", "ulx", "uly", "lrx", "lry", "facs", "source", "change"))
_NAMING = frozenset(("ref", "key", "who", "corresp", "sameAs", "nymRef"))
_LINKING = frozenset(("part", "next", "id"))
_SPOKEN = ("said", "sp", "speaker", "u")
# They say that an element and another exclude each other, but both are published.
_CONDITIONAL = frozenset(("exclude", "select"))
_DOUBTED, _DOUBTS = ("gap", "space", "supplied"), (TEI + "certainty", TEI + "precision")
_BEFORE_HEADING = elements.treated_as(Treatment.MILESTONE, Treatment.PARATEXT) | {""}
_MENTIONS_BY_THEMSELVES = ("bibl", "date", "origDate")
# Without attributes, no other has anything to be noted.
_NOTED = elements.MENTIONS | {*_DOUBTED, "head", "w"}


class Tagger:
    def __init__(
        self, out: Writer, plan: Plan, names: Names, readings: dict[Element, Reading]
    ) -> None:
        self._out, self._plan, self._names, self._readings = out, plan, names, readings
        self._ids, self._references, self._parts = plan.ids, plan.references, Parts(plan.ids)
        self._bounds = bounds(plan.references) | plan.tied
        self.listed: set[Element] = set()
        """The fields of records after which a comma is shown."""
        self._mentioned: dict[Element, int] = {}
        """The index of each part of a mention that may have further parts."""
        self.mentions: dict[Element, Tag] = {}
        self.headings: list[Element] = []
        self.graphics: dict[Element, Tag] = {}

    def tag(self, element: Element, name: str, places: tuple[Place, ...]) -> Tag:
        out = self._out
        if out.spans:
            out.spans.pop(element.get(XML_ID, ""), None)
        is_here = places and places[0].zones and places[0].page is out.cursor.page
        zone = places[0].zones[-1].id if is_here else ""
        attributes = {}
        for key, value in element.items():
            if (local := without_namespace(key)) not in _NOT_SHOWN:
                attributes[local] = value
        if "rendition" in attributes:
            attributes["rendition"] += self._declared_styles(element)
        tag = Tag(
            "div" if name in elements.DIVISIONS else name,
            attributes,
            out.scope.role,
            out.visible,
            zone,
        )
        tag.is_listed = element in self.listed
        if name in MEANINGFUL and (meant := meaning(out, self._plan, element, name)) != name:
            tag.meaning = meant
        elif self._readings:
            tag.reading = self._readings.pop(element, None)
        if (attributes or name in _NOTED) and not out.scope.is_copy:
            self._note(element, name, tag)
        return tag

    def _note(self, element: Element, name: str, tag: Tag) -> None:
        """Keep what the document lists, and add what the element's children say."""
        attributes = tag.attributes
        if not _CONDITIONAL.isdisjoint(attributes) and name not in ("lem", "rdg"):
            self._names.unhonoured(element, f"@{min(_CONDITIONAL.intersection(attributes))}")
        if name in elements.MENTIONS:
            self._mention(element, tag)
        elif name in _DOUBTED and next(element.iterchildren(*_DOUBTS), None) is not None:
            attributes.setdefault("cert", "low")
        elif name == "head" and tag.role is Role.MAIN and _heads_division(element):
            tag.heading = len(self.headings)
            self.headings.append(element)
        elif name == "w" and len(element) and (features := element.find(TEI + "fs")) is not None:
            attributes.setdefault("msd", _features(features))
        elif name == "graphic" and attributes.get("url") and not tag.zone:
            self.graphics[element] = tag

    def opening(self, element: Element, tag: Tag, after: Break | None) -> Opening:
        """Where a unit or a section begins, the tag gets what is shown there."""
        out = self._out
        if not self._bounds or out.scope.is_copy or element not in self._bounds:
            return Opening(tag, out.cursor.page, after)
        tag.numbers = self._references.numbers.get(element, ())
        if (part := self._references.sections.get(element)) and not _is_headed(element):
            tag.label = part.label
        return Opening(tag, out.cursor.page, after, bound=element)

    def _mention(self, element: Element, tag: Tag) -> None:
        # A speech or a quotation in parts is interrupted, and each part names its speaker anew.
        earlier = self._parts.earlier(element) if tag.name not in _SPOKEN else None
        mention = _mentioning(element, tag)
        if earlier is not None and earlier in self._mentioned and _names_the_same(earlier, element):
            tag.mention = self._mentioned[earlier]
        elif mention is not None and mention not in self.mentions:
            tag.mention = len(self.mentions)
            self.mentions[mention] = tag
        if tag.mention is not None and not _LINKING.isdisjoint(tag.attributes):
            self._mentioned[element] = tag.mention

    def _declared_styles(self, element: Element) -> str:
        """What `tagsDecl` says of the renditions that an element points to."""
        declared = (self._ids.get(name) for name in pointed_ids(element, "rendition"))
        styles = (e.text for e in declared if e is not None and e.tag == TEI + "rendition")
        return "".join(f" {style.strip()}" for style in styles if style)


def _mentioning(element: Element, tag: Tag) -> Element | None:
    """The element with the pointer. A speech mentions its speaker where the name stands."""
    if tag.name == "speaker" and (speech := element.getparent()) is not None and speech.get("who"):
        return speech
    if tag.name == "sp" and element.find(TEI + "speaker") is not None:
        return None
    points = tag.name in _MENTIONS_BY_THEMSELVES or not _NAMING.isdisjoint(tag.attributes)
    return element if points else None


def _features(structure: Element) -> str:
    """A word's grammar, as the names of features or as their values."""
    values = (e.get("value") or e.text or "" for e in structure.iterdescendants("*"))
    return " ".join(" ".join((*pointed_ids(structure, "feats"), *values)).split())


def _names_the_same(earlier: Element, later: Element) -> bool:
    return all(later.get(name) in (None, earlier.get(name)) for name in _NAMING)


def _is_headed(section: Element) -> bool:
    """Also by the heading or the title page with which its content begins."""
    first = next((child for child in section if local_name(child) not in _BEFORE_HEADING), None)
    if first is None or local_name(first) in ("head", "titlePage", "docTitle"):
        return first is not None
    is_frame = local_name(first) in elements.DIVISIONS or local_name(first).startswith(
        ("list", "cast")
    )
    return is_frame and _is_headed(first)


def _heads_division(head: Element) -> bool:
    parent = head.getparent()
    is_first = next(head.itersiblings(TEI + "head", preceding=True), None) is None
    return is_first and parent is not None and local_name(parent) in elements.DIVISIONS
