"""A line's text from ALTO's strings, spaces and hyphen."""

import re
import sys
from collections.abc import Iterator, Mapping

from edition.formats.alto.vocabulary import HYPHENS
from edition.formats.conversion.attributes import as_date
from edition.formats.conversion.page_description import Area, Mark
from edition.formats.conversion.tags import EDITS, NAMES, element_for, style_mark, tag_mark
from edition.formats.xml import Element, local_name

_WITHOUT_SPACES = re.compile("[\u0e00-\u0fff\u3000-\u30ff\u3400-\u9fff\uff00-\uffef]{2}")
_CORE = re.compile(r"\w(?:.*\w)?", re.DOTALL)
# ABBYY gives a hyphen as its number in Unicode.
_NUMBERED_HYPHENS = {str(ord(hyphen)): hyphen for hyphen in HYPHENS}


def fill_line(
    line: Area,
    element: Element,
    words: Mapping[Element, Area],
    tags: Mapping[str, Element],
    *,
    marks_spaces: bool,
) -> None:
    """In a file that has no `SP` at all, every two strings are taken to have a space between."""
    for child in element.iterchildren("{*}String", "{*}SP", "{*}HYP"):
        if child in words:
            text = words[child].text
            if not marks_spaces and _needs_space(line.text[-1:] + text[:1]):
                line.text += " "
            for mark in _marks(child, tags, len(line.text), text):
                line.add(mark)
            line.text += text
            line.splits_word = words[child].splits_word = child.get("SUBS_TYPE") == "HypPart1"
        elif local_name(child) == "HYP":
            sign = child.get("CONTENT", "").strip() or "-"
            line.text, line.splits_word = line.text.rstrip(), True
            if not line.text.endswith(HYPHENS):
                line.text += _NUMBERED_HYPHENS.get(sign, sign)
        elif line.text[-1:].strip() and child.getnext() is not None:
            line.text += " "
    line.children = list(words.values())
    if len(words) == 1 and _is_only_a_carrier(line.children[0], line):
        line.children = []


def _needs_space(meeting: str) -> bool:
    return len(meeting.strip()) == 2 and not _WITHOUT_SPACES.match(meeting)


def _is_only_a_carrier(word: Area, line: Area) -> bool:
    """A line must have a string, even in a file that knows nothing of words."""
    is_distinct = word.id or word.label or word.children or word.polygon not in ([], line.polygon)
    return not is_distinct and word.corners in (None, line.corners)


def _marks(string: Element, tags: Mapping[str, Element], start: int, text: str) -> Iterator[Mark]:
    end = start + len(text)
    if style := style_mark(string.get("STYLE", "").split(), start, end):
        yield style
    for name in string.get("TAGREFS", "").split():
        if name in tags and local_name(tags[name]) == "NamedEntityTag":
            yield from _mention(tags[name], start, end)
        elif name in tags and element_for(label := tags[name].get("LABEL", "")) in EDITS:
            yield from filter(None, [tag_mark(label, {"continued": "true"}, start, end)])
    whole, kind = string.get("SUBS_CONTENT", ""), string.get("SUBS_TYPE")
    if whole and kind == "Abbreviation":
        yield Mark(start, end, "abbr", {}, alternative=whole)
    elif kind in ("HypPart1", "HypPart2") and (core := _CORE.search(text)):
        is_first = kind == "HypPart1"
        if respelt := _respelling(string, forward=is_first):
            # The first part reaches to the end of its line, past the hyphen.
            first, last = (
                (start + core.start(), sys.maxsize) if is_first else (start, start + core.end())
            )
            yield Mark(first, last, "orig", {}, continued=True, alternative=respelt)


def _mention(tag: Element, start: int, end: int) -> Iterator[Mark]:
    kinds = [tag.get(name, "").lower() for name in ("TYPE", "LABEL")]
    kind = next((kind for kind in kinds if element_for(kind) in NAMES), "rs")
    properties = {"ref": tag.get("URI", ""), "continued": "true"}
    if kinds[1] != kind:
        is_day = kind == "date" and as_date(kinds[1])
        properties["when" if is_day else "key"] = tag.get("LABEL", "")
    if mark := tag_mark(kind, properties, start, end):
        yield mark


def _respelling(string: Element, *, forward: bool) -> str:
    """The whole word where it is not just its two parts, as Zucker is not Zuk and ker."""
    axis, part = ("following", "HypPart2") if forward else ("preceding", "HypPart1")
    others = string.xpath(
        f"../{axis}-sibling::*[local-name()='TextLine'][1]/*[@SUBS_TYPE='{part}']"
    )
    if not others:
        return ""
    first, second = (string, others[0]) if forward else (others[0], string)
    whole = _CORE.search(first.get("SUBS_CONTENT", ""))
    parts = [_CORE.search(part.get("CONTENT", "")) for part in (first, second)]
    if not (whole and parts[0] and parts[1]):
        return ""
    return "" if whole[0] == parts[0][0] + parts[1][0] else whole[0]
