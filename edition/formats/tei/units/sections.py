"""Which parts of a text are the work, and which stand around it."""

from typing import NamedTuple

from edition.formats.tei.elements import DIVISIONS
from edition.formats.xml import TEI, Element
from edition.source.units import Section

_DIVISIONS = tuple(TEI + name for name in DIVISIONS)


class Part(NamedTuple):
    section: Section
    label: str
    """What it is called where it has no heading."""


_MATTER = {
    TEI + "front": Part(Section.FRONT, "Front matter"),
    TEI + "back": Part(Section.BACK, "Back matter"),
}
_TYPES = {
    "apparatus": Part(Section.COMMENTARY, "Apparatus"),
    "bibliography": Part(Section.BACK, "Bibliography"),
    "commentary": Part(Section.COMMENTARY, "Commentary"),
    "translation": Part(Section.TRANSLATION, "Translation"),
}


def find_sections(texts: list[Element]) -> dict[Element, Part]:
    """The elements that are not the work. What is in one has the section of the innermost."""
    found = {}
    for text in texts:
        for element in text.iter(*_MATTER, *_DIVISIONS):
            if element.tag in _MATTER:
                # A letter that is quoted in the work has its own front, and is still the work.
                if next(element.iterancestors(TEI + "floatingText"), None) is None:
                    found[element] = _MATTER[str(element.tag)]
            elif part := _typed(element):
                found[element] = part
            elif element.get("type") == "edition":
                found |= _around(element)
    return found


def _typed(division: Element) -> Part | None:
    kinds = (division.get(name, "").lower() for name in ("type", "subtype"))
    return next((_TYPES[kind] for kind in kinds if kind in _TYPES), None)


def _around(edition: Element) -> dict[Element, Part]:
    """Where one division says that it is the edition, those beside it are not."""
    return {
        sibling: Part(section, "")
        for section in (Section.FRONT, Section.BACK)
        for sibling in edition.itersiblings(*_DIVISIONS, preceding=section is Section.FRONT)
        if sibling.get("type") not in ("edition", "textpart", None) and not _typed(sibling)
    }


def section_of(element: Element, sections: dict[Element, Part]) -> Section:
    around = (element, *element.iterancestors()) if sections else ()
    return next((sections[each].section for each in around if each in sections), Section.WORK)
