"""A text with marks that may cross one another, as properly nested elements."""

import re
from collections import defaultdict
from itertools import pairwise

from edition.formats.conversion.markup import add, write
from edition.formats.conversion.page_description import Mark
from edition.formats.conversion.tags import ALTERNATIVES, EDITS, ELEMENTS, EMPTY, is_blackened
from edition.formats.tei.elements import NAMES
from edition.formats.xml import Element, local_name

# From the outside in. Where two marks cross, the inner one is cut in two.
_NESTING = dict.fromkeys(("fw", "note", "line", *ELEMENTS, "w", "c"))
_DEPTHS = {name: depth for depth, name in enumerate(_NESTING)}
_ONLY_TEXT = ("ex", "am", "c")
# The schema allows these only inside an element that may hold all that a paragraph may.
_SET_OFF = ("quote", "said", "stage", "bibl")
_LIKE_PARAGRAPHS = ("ab", "cell", "note", "hi", "seg", "q", "quote", "said", "add", "del", "damage")
# What transcribers type where they cannot read.
_PLACEHOLDER = re.compile(r"[\WxX_]*")


def write_marked(
    parent: Element, text: str, marks: list[Mark], beginnings: dict[int, dict[str, str]]
) -> None:
    """`beginnings` has the attributes of an `lb` for each offset whose line feed stands for one."""
    empty = [mark for mark in marks if mark.element in EMPTY]
    hidden = {offset for gap in empty for offset in range(gap.start, gap.end)}
    marks = _from_the_outside(_beside(marks, empty, hidden) if empty else marks, text)
    opening, gaps = _by_start(marks), _by_start(empty)
    cuts = {*opening, *gaps, *(mark.end for mark in (*marks, *empty)), *beginnings}
    cuts |= {len(text), len(text) + 1, *(beginning + 1 for beginning in beginnings)}
    active: list[int] = []
    stack: list[tuple[int, Element]] = [(-1, parent)]
    for start, end in pairwise(sorted(cuts)):
        active = sorted(i for i in (*active, *opening.get(start, ())) if marks[i].end > start)
        while [index for index, _ in stack[1:]] != active[: len(stack) - 1]:
            stack.pop()
        for index in gaps.get(start, ()):
            _add_empty(stack[-1][1], empty[index], text, empty)
        if start in beginnings:
            write(stack[-1][1], "\n")
        for index in active[len(stack) - 1 :]:
            stack.append((index, _open(stack[-1][1], marks[index], start)))
        if start in beginnings:
            add(stack[-1][1], "lb", **beginnings[start])
        elif start not in hidden and start < len(text):
            write(stack[-1][1], text[start:end])


def _by_start(marks: list[Mark]) -> dict[int, list[int]]:
    indexes = defaultdict(list)
    for index, mark in enumerate(marks):
        indexes[mark.start].append(index)
    return indexes


def _beside(marks: list[Mark], gaps: list[Mark], hidden: set[int]) -> list[Mark]:
    """The marks that are left where there are gaps. None may tell what was blackened."""
    kept = []
    for mark in marks:
        touched = [gap for gap in gaps if _overlap(gap, mark)]
        if mark.element in EMPTY or (touched and mark.element in _ONLY_TEXT):
            continue
        if touched and hidden.issuperset(range(mark.start, mark.end)):
            continue
        tells = any(map(is_blackened, touched)) and mark.element not in ("w", "line", "fw", "note")
        kept.append(mark._replace(attributes={}, alternative=None) if tells else mark)
    return kept


def _from_the_outside(marks: list[Mark], text: str) -> list[Mark]:
    """A mark stands inside those that span more than it does, wherever the schema lets it."""
    tags: list[Mark] = []
    words, leaves, taken = [], [], set[int]()
    for mark in sorted(marks, key=lambda mark: (_DEPTHS[mark.element], mark.start - mark.end)):
        if mark.element == "w":
            words.append(mark)
        elif mark.element not in _ONLY_TEXT:
            inner = (index for index, tag in enumerate(tags) if _is_part(tag, mark))
            tags.insert(next(inner, len(tags)), mark)
        elif taken.isdisjoint(offsets := range(mark.start, mark.end)):
            taken.update(offsets)
            leaves.append(mark)
    depths = [(_depth_of_word(word, tags, text) - 0.5, word) for word in words]
    ordered = sorted((*enumerate(tags), *depths), key=lambda pair: pair[0])
    return [mark for _, mark in ordered] + leaves


def _depth_of_word(word: Mark, tags: list[Mark], text: str) -> int:
    """A word holds the edits of its letters, and the brackets that are shown for lost ones."""
    touching = [(index, tag) for index, tag in enumerate(tags) if _overlap(tag, word)]
    depth = len(tags)
    if len(text[word.start : word.end].split()) == 1:
        for index, tag in reversed(touching):
            if tag.element not in EDITS or tag.start < word.start or tag.end > word.end:
                break
            if tag.element == "supplied" or _is_part(tag, word):
                depth = index
    return depth


def _overlap(a: Mark, b: Mark) -> bool:
    return a.start < b.end and b.start < a.end


def _is_part(inner: Mark, outer: Mark) -> bool:
    return outer.start <= inner.start and inner.end <= outer.end and inner[:2] != outer[:2]


def _add_empty(parent: Element, gap: Mark, text: str, gaps: list[Mark]) -> None:
    """Words that were typed in a gap's place describe it."""
    element, typed = add(parent, gap.element, **gap.attributes), text[gap.start : gap.end]
    is_secret = any(is_blackened(other) and _overlap(other, gap) for other in gaps)
    if not is_secret and not _PLACEHOLDER.fullmatch(typed):
        add(element, "desc", typed)


def _open(parent: Element, mark: Mark, position: int) -> Element:
    name = "hi" if mark.element == "line" else mark.element
    if mark.alternative is not None:
        choice = add(parent, "choice")
        element = add(choice, name, **mark.attributes)
        # Of a mark that was cut, the first part has all of the alternative.
        other = add(choice, ALTERNATIVES[name][0], mark.alternative * (position == mark.start))
        if other.tag == element.tag:
            other.attrib.update(mark.attributes)
        return element
    if name in _SET_OFF and local_name(parent) not in _LIKE_PARAGRAPHS:
        return add(parent, "seg", type=name)
    element = add(parent, name, **mark.attributes)
    if name == "w" and _abuts_a_word(element):
        element.set("join", "left")
    return element


def _abuts_a_word(element: Element) -> bool:
    """Also where a name begins or ends between them."""
    before, parent = element.getprevious(), element.getparent()
    if before is None:
        if parent is None or parent.text or local_name(parent) not in NAMES:
            return False
        return _abuts_a_word(parent)
    while not before.tail and local_name(before) in NAMES and len(before):
        before = before[-1]
    return local_name(before) == "w" and not before.tail
