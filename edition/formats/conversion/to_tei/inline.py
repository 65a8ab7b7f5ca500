"""The lines of one block as TEI, with their words, glyphs and tags properly nested."""

from collections.abc import Container, Iterator
from itertools import pairwise

from edition.formats.conversion.locating import locate
from edition.formats.conversion.markup import add, labelled, write
from edition.formats.conversion.page_description import Area, Mark
from edition.formats.xml import Element
from edition.source.labels import line_type, region_type
from edition.source.roles import Role, default_role, is_ambiguous

# From the outside in. Where two marks cross, the inner one is cut in two.
_NESTING = (
    "fw", "note", "line", "rs", "persName", "placeName", "orgName", "objectName", "date", "seg",
    "add", "del", "unclear", "abbr", "sic", "orig", "hi", "w", "c",
)  # fmt: skip
_ALTERNATIVES = {"abbr": "expan", "sic": "corr", "orig": "reg"}


def write_lines(
    parent: Element, lines: list[Area], capitals: Container[Area], *, in_word: bool = False
) -> bool:
    """`in_word` says that the first line goes on with a word; so does the result, of the next."""
    text = ""
    marks: list[Mark] = []
    beginnings: dict[int, dict[str, str]] = {}
    for line in lines:
        # A line feed stands for the line's `lb`, so that marks can include it.
        start = len(text)
        beginnings[start] = {"corresp": f"#{line.id}", "break": "no" if in_word else ""}
        text += f"\n{line.text}"
        for mark in _marks(line, line in capitals):
            _add(mark._replace(start=start + 1 + mark.start, end=start + 1 + mark.end), marks, text)
        in_word = line.splits_word
    _nest(parent, text, marks, beginnings)
    return in_word


def _marks(line: Area, is_capital: bool) -> Iterator[Mark]:
    end = len(line.text)
    if is_capital:
        yield Mark(-1, end, "line", {"rend": "DropCapitalLine"})
    elif line_type(line.label) == "HeadingLine" or str(line.label).lower() == "heading":
        yield Mark(-1, end, "line", {"rend": "HeadingLine"}, continued=True)
    elif region_type(line.label) and not is_ambiguous(line.label):
        # Transkribus lets a single line be labelled as a page number or a gloss.
        element = {Role.PARATEXT: "fw", Role.NOTES: "note"}.get(default_role(line.label))
        if element:
            yield Mark(-1, end, element, labelled(line.label))
    yield from (mark._replace(end=min(mark.end, end)) for mark in line.marks)
    for word, start, stop in _located(line):
        if (start, stop) != (0, end) or " " not in line.text.strip() or word.children:
            yield Mark(start, stop, "w", {"corresp": f"#{word.id}"})
        shift = start - (len(word.text) - len(word.text.lstrip()))
        for glyph, first, last in _located(word):
            yield Mark(shift + first, shift + last, "c", {"corresp": f"#{glyph.id}"})


def _located(area: Area) -> Iterator[tuple[Area, int, int]]:
    places = locate((part.text for part in area.children), area.text)
    return ((part, *place) for part, place in zip(area.children, places, strict=True) if place)


def _add(mark: Mark, marks: list[Mark], text: str) -> None:
    """A mark that goes on from the line before lengthens that line's."""
    if mark.continued:
        for index in reversed(range(len(marks))):
            last = marks[index]
            if last[2:] == mark[2:] and last.end <= mark.start:
                gap = text[last.end : mark.start + 1]
                if "\n" in gap and not gap[:-1].strip():
                    marks[index] = last._replace(end=mark.end)
                    return
                break
    marks.append(mark)


def _nest(
    parent: Element, text: str, marks: list[Mark], beginnings: dict[int, dict[str, str]]
) -> None:
    marks.sort(key=lambda mark: (_NESTING.index(mark.element), mark.start - mark.end))
    opening: dict[int, list[int]] = {}
    for index, mark in enumerate(marks):
        opening.setdefault(mark.start, []).append(index)
    cuts = {len(text), *opening, *(mark.end for mark in marks), *beginnings}
    cuts |= {beginning + 1 for beginning in beginnings}
    active: list[int] = []
    stack: list[tuple[int, Element]] = [(-1, parent)]
    for start, end in pairwise(sorted(cuts)):
        active = sorted(i for i in (*active, *opening.get(start, ())) if marks[i].end > start)
        while [index for index, _ in stack[1:]] != active[: len(stack) - 1]:
            stack.pop()
        if start in beginnings:
            write(stack[-1][1], "\n")
        for index in active[len(stack) - 1 :]:
            stack.append((index, _open(stack[-1][1], marks[index], start)))
        if start in beginnings:
            add(stack[-1][1], "lb", **beginnings[start])
        else:
            write(stack[-1][1], text[start:end])


def _open(parent: Element, mark: Mark, position: int) -> Element:
    if mark.alternative is None:
        element = add(parent, "hi" if mark.element == "line" else mark.element, **mark.attributes)
        before = element.getprevious()
        if (
            mark.element == "w"
            and before is not None
            and before.tag == element.tag
            and not before.tail
        ):
            element.set("join", "left")
        return element
    choice = add(parent, "choice")
    written = add(choice, mark.element)
    # Of a mark that was cut, the first part has all of the alternative.
    add(choice, _ALTERNATIVES[mark.element], mark.alternative if position == mark.start else "")
    return written
