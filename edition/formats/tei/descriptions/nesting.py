"""What an element's place among others means for the way in which it is set out."""

from lxml import etree

from edition.formats.tei.descriptions import elements
from edition.formats.tei.descriptions.particulars import is_figures
from edition.formats.tei.descriptions.phrases import is_notation
from edition.formats.tei.elements import BLOCKS, FIELDS
from edition.formats.tei.prose import has_own_words, prose
from edition.formats.xml import TEI, Element, local_name

# Deeper elements give only their words, so that no description can exhaust the stack.
_MAX_DEPTH = 30


def is_deep(element: Element) -> bool:
    return len(element) > 0 and sum(1 for _ in element.iterancestors()) > _MAX_DEPTH


def is_note(element: Element) -> bool:
    """Among the fields of a reference, a note is only one more."""
    parent = element.getparent()
    is_aside = local_name(element) in ("desc", "figDesc", "note", "rdg")
    return is_aside and parent is not None and has_own_words(parent)


def is_block(element: Element) -> bool:
    name = local_name(element)
    if not name or name in elements.PLAIN or is_notation(element):
        return False
    inner = (local_name(each) for each in element.iterdescendants("*"))
    return name in BLOCKS or name in elements.GROUPS or not BLOCKS.isdisjoint(inner)


def rows_in(row: Element, children: list[Element]) -> list[Element]:
    if not has_own_words(row):
        return [child for child in children if local_name(child) in elements.INNER_ROWS]
    last = []
    for child in reversed(children):
        is_last = local_name(child) in elements.LAST_ROWS and not (child.tail or "").strip()
        is_in_sentence = not (child.get("type") and is_figures(prose(child) or "0"))
        if not is_last or (child.tag == TEI + "measure" and is_in_sentence):
            break
        last.append(child)
    return last


def holder_for(children: list[Element], row: Element) -> Element:
    """Several names or references get a line each, and the fields of one get commas."""
    names = {local_name(child) for child in children}
    if not names <= FIELDS | {"abbr", "ptr", "ref"} or names & elements.INNER_ROWS:
        return row
    if len(names) == 1 and names.isdisjoint((*elements.NAME_PARTS, *elements.LABELLED_PHRASES)):
        return etree.SubElement(row, TEI + "lg")
    is_name = names <= elements.NAME_PARTS and names != {"locus"}
    return row if is_name else etree.SubElement(row, TEI + "location")


def positions(parent: Element, tag: str) -> dict[Element, str]:
    """None where there is only one such child, or they have numbers of their own."""
    alike = parent.findall(tag)
    is_counted = len(alike) > 1 and not any(each.get("n") for each in alike)
    return {each: str(number) for number, each in enumerate(alike, 1) if is_counted}
