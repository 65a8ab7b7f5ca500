"""Copying the parts of a header that are shown into a TEI tree that can be read by itself."""

from collections.abc import Mapping
from copy import deepcopy
from typing import cast

from lxml import etree

from edition.formats.tei.descriptions.loci import link_loci
from edition.formats.tei.pages.layout import Layout
from edition.formats.tei.pointers import bare_id
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, XML_ID, XML_LANG, Element
from edition.source.metadata.fields import Group

_POINTING = frozenset(
    """calendar class corresp datingMethod hand key ref rendition resp scribeRef scriptRef target
    who""".split()
)
# What a pointer needs for its words, as opposed to a place that it leads to.
_NAMING = frozenset(
    TEI + name
    for name in """author bibl biblStruct calendar category char editor glyph handNote name org
    orgName persName person place rendition respStmt scriptNote""".split()
)
_NAMESPACES = cast("dict[str, str]", {None: TEI.strip("{}")})


def excerpt(
    groups: Mapping[Group, list[Element]], layout: Layout, ids: Mapping[str, Element], tree: Tree
) -> Element:
    """Its `standOff` has a `div` for each group, and its header whatever those point to."""
    root = etree.Element(TEI + "TEI", nsmap=_NAMESPACES)
    holder = etree.SubElement(root, TEI + "standOff")
    pointed: dict[Element, None] = {}
    for group, elements in groups.items():
        if not elements:
            continue
        division = etree.SubElement(holder, TEI + "div", type=group.value)
        for element in elements:
            division.append(copy := _copy(element))
            link_loci(copy, layout, is_sole=group is Group.SOURCE and len(elements) == 1)
            pointed |= _pointed(element, ids, tree)
    if pointed:
        _declare(root, list(pointed))
    return root


def group_in(root: Element, group: Group) -> list[Element]:
    return root.findall(f"{TEI}standOff/{TEI}div[@type='{group}']/*")


def _copy(element: Element) -> Element:
    copy = deepcopy(element)
    copy.tail = None
    stated = (each.get(XML_LANG) for each in (element, *element.iterancestors()))
    if language := next((tag for tag in stated if tag is not None), ""):
        copy.set(XML_LANG, language)
    return copy


def _pointed(element: Element, ids: Mapping[str, Element], tree: Tree) -> dict[Element, None]:
    values = (v for each in element.iter("*") for name, v in each.items() if name in _POINTING)
    found = [ids.get(bare_id(pointer)) for value in values for pointer in value.split()]
    if tree.declarations:
        found += map(tree.declarations.get, element.iter(TEI + "g"))
    return {each: None for each in found if each is not None and each.tag in _NAMING}


def _declare(root: Element, elements: list[Element]) -> None:
    header = etree.SubElement(root, TEI + "teiHeader")
    calendars = etree.SubElement(
        etree.SubElement(header, TEI + "profileDesc"), TEI + "calendarDesc"
    )
    present = {each.get(XML_ID) for each in root.iter("*")}
    for element in elements:
        if element.get(XML_ID) not in present:
            (calendars if element.tag == TEI + "calendar" else header).append(_copy(element))
