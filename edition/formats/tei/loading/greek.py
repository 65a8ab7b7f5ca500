"""Greek that a file has in Beta Code, as Unicode.

A paragraph, a verse or a quotation is judged by itself, since a Greek text also has notes and
headings in other languages, and transliterations, which say nothing of their language.
"""

import re
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from lxml import etree

from edition.formats.tei import elements, warnings
from edition.formats.tei.elements import Treatment
from edition.formats.tei.loading import beta_code
from edition.formats.tei.loading.beta_code import SEAM
from edition.formats.tei.tree import Tree
from edition.formats.xml import XML_LANG, Element, local_name, xpath
from edition.source.problems import Notice

_LANGUAGES = xpath("descendant-or-self::*/@xml:lang")
_GREEK = re.compile(r"(grc|greek|gr[ek]?|ell?)([-_].*)?", re.IGNORECASE)
_APART = elements.BLOCKS | elements.treated_as(Treatment.NOTE, Treatment.PARATEXT) | {"bibl"}
_NEVER_GREEK = elements.treated_as(Treatment.EMBEDDED, Treatment.NOT_TEXT) | {"idno", ""}
_MIXED = ("note", "bibl", "wit", "witDetail", "desc", "figDesc")
_WITHIN_WORDS = (
    elements.treated_as(Treatment.INLINE, Treatment.INTERVENTION, Treatment.FORK)
    | {"abbr", "expan", "sic", "corr", "orig", "reg", "anchor", "milestone", "note", ""}
) - {"q", "said"}
_FORKS = ("choice", "app", "rdgGrp", "subst")


class _Node(NamedTuple):
    element: Element
    is_tail: bool
    parts_words: bool
    """Whether the markup before it ends a word."""

    @property
    def text(self) -> str:
        return (self.element.tail if self.is_tail else self.element.text) or ""


class _Stretch(NamedTuple):
    element: Element
    marked_by: Element
    nodes: list[_Node]

    @property
    def text(self) -> str:
        # The space that parts words is taken out again after the conversion.
        return "".join(" " * node.parts_words + SEAM + node.text for node in self.nodes)


def convert_beta_code(tree: Tree) -> None:
    marked = [tag.getparent() for tag in _LANGUAGES(tree.root) if _GREEK.fullmatch(tag)]
    compressed = [each for element in marked for each in tree.compressor.within(element)]
    holders = chain(marked, (each.copy() for each in compressed))
    texts = (etree.tostring(e, method="text", encoding=str, with_tail=False) for e in holders)
    if not any(map(beta_code.may_occur_in, texts)):
        return
    for each in compressed:
        each.restore()
    stretches = [s for element in marked for s in _stretches(element, element)]
    judged = [(stretch, *beta_code.evidence(stretch.text)) for stretch in stretches]
    if not any(sure > other for _, sure, other in judged):
        return
    found = [s for s, sure, other in judged if sure > other or (not other and _is_greek_only(s))]
    for stretch in found:
        _convert(stretch)
    first = found[0].element
    notice = Notice(warnings.BETA_CODE, *tree.place_of(first), "Greek in Beta Code")
    tree.notices.append(notice._replace(times=len(found)))
    tree.altered = True


def _is_greek_only(stretch: _Stretch) -> bool:
    """A letter or an enclitic by itself follows the file's habit, where it is marked as Greek."""
    is_marked = stretch.element is stretch.marked_by or local_name(stretch.element) == "l"
    return is_marked and stretch.text.islower()


def _stretches(element: Element, marked_by: Element) -> Iterator[_Stretch]:
    """Its own text, and that of each block and note in it that is in the same language."""
    inner: list[Element] = []
    yield _Stretch(element, marked_by, [_Node(element, False, False), *_nodes(element, inner)])
    for each in inner:
        yield from _stretches(each, marked_by)


def _nodes(element: Element, inner: list[Element]) -> Iterator[_Node]:
    is_fork = local_name(element) in _FORKS
    for child in element:
        name = local_name(child)
        parts_words = name not in _WITHIN_WORDS and child.get("break") != "no"
        if name not in _NEVER_GREEK and XML_LANG not in child.attrib:
            if name in _APART:
                inner.append(child)
            else:
                yield _Node(child, False, parts_words)
                yield from _nodes(child, inner)
        # One alternative does not go on in the next, but in what follows them all.
        ends_word = not (element.tail or "")[:1].isalpha() if is_fork else parts_words
        yield _Node(child, True, ends_word)


def _convert(stretch: _Stretch) -> None:
    element, marked_by = stretch.element, stretch.marked_by
    is_mixed = local_name(element) in _MIXED and element is not marked_by
    texts = beta_code.to_unicode(stretch.text, is_mixed).split(SEAM)[1:]
    spaces = [node.parts_words for node in stretch.nodes[1:]]
    for node, text, has_space in zip(stretch.nodes, texts, [*spaces, False], strict=True):
        if node.text:
            side = "tail" if node.is_tail else "text"
            setattr(node.element, side, text[:-1] if has_space else text)
    if not marked_by.get(XML_LANG, "").lower().startswith("el"):
        marked_by.set(XML_LANG, "grc")
