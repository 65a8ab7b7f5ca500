"""The lines of one block as one text, with marks for their words, glyphs and tags."""

from collections.abc import Container, Iterator

from edition.formats.conversion.locating import indent, located
from edition.formats.conversion.markup import labelled
from edition.formats.conversion.page_description import Area, Mark
from edition.formats.conversion.to_tei.abbreviations import spaced_out
from edition.formats.conversion.to_tei.elements import write_marked
from edition.formats.xml import Element
from edition.source.labels import line_type
from edition.source.roles import Role, default_role, is_ambiguous

_ASIDES = {Role.PARATEXT: "fw", Role.NOTES: "note"}


def write_lines(
    parent: Element,
    lines: list[Area],
    capitals: Container[Area],
    *,
    after: Area | None = None,
    begins_anew: bool = False,
) -> None:
    """`after` is the line before the first, whose last word may go on here unless `begins_anew`."""
    text = ""
    marks: list[Mark] = []
    beginnings: dict[int, dict[str, str]] = {}
    for line in lines:
        # A line feed stands for the line's `lb`, so that marks can include it.
        start = len(text)
        stated = "yes" if begins_anew and not start else _break(after, line)
        beginnings[start] = {"corresp": f"#{line.id}", "break": stated}
        text += f"\n{line.text}"
        for mark in _marks(line, line in capitals):
            _add(mark.shifted(start + 1), marks, text)
        after = line
    write_marked(parent, text, spaced_out(marks, text), beginnings)


def _break(before: Area | None, line: Area) -> str:
    if before and before.next_line and before.next_line[0] is line:
        return "no" if before.next_line[1] else "yes"
    return "no" if before and before.splits_word else ""


def _marks(line: Area, is_capital: bool) -> Iterator[Mark]:
    end = len(line.text)
    if is_capital:
        yield Mark(-1, end, "line", {"rend": "DropCapitalLine"})
    elif line_type(line.label) == "HeadingLine" or str(line.label).lower() == "heading":
        yield Mark(-1, end, "line", {"rend": "HeadingLine"}, continued=True)
    elif (element := _ASIDES.get(default_role(line.label))) and not is_ambiguous(line.label):
        # Transkribus lets a single line be labelled as a page number or a gloss.
        yield Mark(-1, end, element, labelled(line.label))
    for mark in line.marks:
        # An aside does not stand on the line that it interrupts, unless it says so.
        place = {"corresp": f"#{line.id}"} if mark.element in _ASIDES.values() else {}
        yield mark._replace(end=min(mark.end, end), attributes=mark.attributes | place)
    for word, start, stop in located(line):
        if (start, stop) != (0, end) or " " not in line.text.strip() or word.children:
            yield Mark(start, stop, "w", {"corresp": f"#{word.id}"})
        for glyph, first, last in located(word):
            mark = Mark(first, last, "c", {"corresp": f"#{glyph.id}"})
            yield mark.shifted(start - indent(word.text))


def _add(mark: Mark, marks: list[Mark], text: str) -> None:
    """A mark that goes on from the line before lengthens that line's."""
    if mark.continued and mark.element not in ("ex", "am", "gap", "space"):
        for index in reversed(range(len(marks))):
            last = marks[index]
            # Only one of the parts may have the expansion of the whole.
            forms = {last.alternative, mark.alternative} - {None}
            if last[2:5] == mark[2:5] and len(forms) < 2 and last.end <= mark.start:
                gap = text[last.end : mark.start + 1]
                if "\n" in gap and not gap[:-1].strip():
                    marks[index] = last._replace(end=mark.end, alternative=next(iter(forms), None))
                    return
                break
    marks.append(mark)
