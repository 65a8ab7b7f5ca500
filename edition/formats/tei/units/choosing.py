"""Which numberings a document has, and by which of them it is cited."""

from edition.formats.tei.elements import DIVISIONS
from edition.formats.tei.members import Member
from edition.formats.tei.units import milestones, numbered
from edition.formats.tei.units.declared import Declarations
from edition.formats.tei.units.outline import Found, Outline, descend
from edition.formats.tei.units.sections import Part, section_of
from edition.formats.tei.units.verses import count_verses
from edition.formats.xml import TEI, Element, local_name, xpath
from edition.source.units import Section

_CANDIDATES = xpath("descendant::*[@n or self::t:entry or self::t:entryFree]")
_CITABLE = numbered.CONTAINERS | numbered.ENTRIES | {"lb", "milestone"}
_APART = tuple(TEI + name for name in numbered.APART | numbered.ENTRIES)
_MAX_NUMBERINGS = 8


def outlines(
    member: Member, sections: dict[Element, Part], declarations: Declarations, has_pages: bool
) -> list[Outline]:
    """The first is the one by which it is cited."""
    declared = declarations.outlines(member)
    elements = _candidates(member, sections)
    if not elements:
        return declared
    order = {e: index for index, e in enumerate(e for text in member.texts for e in text.iter("*"))}
    found = declared or _stated(member, elements) or _undeclared(member, elements, has_pages, order)
    taken = {unit.element for outline in found for unit in descend(outline.units)}
    others = [e for e in elements if e.tag == TEI + "milestone" and e not in taken]
    main = found[0].units if found else []
    for across in milestones.by_milestones(others, main, order):
        # Those that begin anew in each of the smallest divisions are simply the next level.
        if not declared and found and across.depth == milestones.height(found[0].units):
            across.outline.missing = found[0].missing
            found[0] = across.outline
        else:
            found.append(across.outline)
    return [outline for outline in found if outline.units][:_MAX_NUMBERINGS]


def _candidates(member: Member, sections: dict[Element, Part]) -> list[Element]:
    """Those of the work, or of the translation if that is all there is."""
    by_section: dict[Section, list[Element]] = {}
    for element in (e for text in member.texts for e in _CANDIDATES(text)):
        name = local_name(element)
        is_named = name in numbered.ENTRIES or (name in _CITABLE and numbered.is_number(element))
        if is_named and next(element.iterancestors(*_APART), None) is None:
            by_section.setdefault(section_of(element, sections), []).append(element)
    is_translation = Section.WORK not in by_section and not member.editions
    return by_section.get(Section.TRANSLATION if is_translation else Section.WORK, [])


def _stated(member: Member, elements: list[Element]) -> list[Outline]:
    """Old files have several lists of `refState`, of which some are another work's."""
    for declaration in (d for header in member.headers for d in header.iter(TEI + "refsDecl")):
        kinds = [state.get("unit", "") for state in declaration.iterchildren(TEI + "refState")]
        outline = numbered.by_states(kinds, elements)
        if outline.units and kinds[-1].lower() in {u.kind.lower() for u in descend(outline.units)}:
            return [outline]
    return []


def _undeclared(
    member: Member, elements: list[Element], has_pages: bool, order: dict[Element, int]
) -> list[Outline]:
    entries = [element for element in elements if local_name(element) in numbered.ENTRIES]
    if 2 * len(entries) > sum(element.tag != TEI + "lb" for element in elements):
        return [numbered.by_headwords(entries)]
    containers = [element for element in elements if local_name(element) in numbered.CONTAINERS]
    outline = numbered.by_containers(containers)
    if any(element.tag == TEI + "l" for element in containers):
        verses = (verse for text in member.texts for verse in text.iter(TEI + "l"))
        own = [verse for verse in verses if next(verse.iterancestors(*_APART), None) is None]
        count_verses(outline.units, own)
    # To number the one division of a letter is not to divide it.
    found = [outline] * (sum(1 for _ in descend(outline.units)) > 1)
    lines = [e for e in elements if e.tag == TEI + "lb" and not (e.get("ed") or e.get("edRef"))]
    # The lines of a book are cited by their page.
    if lines and (member.editions or not (found or has_pages)):
        parts = _divisions(outline.units)
        if across := milestones.inside("line", [lines], parts, order):
            is_same = across.depth == milestones.height(outline.units)
            outline.name = outline.units[0].kind if outline.units else ""
            return [across.outline, *([] if is_same else found)]
    return found


def _divisions(units: list[Found]) -> list[Found]:
    return [
        Found(unit.element, unit.label, unit.kind, children=_divisions(unit.children))
        for unit in units
        if local_name(unit.element) in DIVISIONS
    ]
