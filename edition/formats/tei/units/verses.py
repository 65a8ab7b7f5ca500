"""Verses of which only some have a number, as in a printed book."""

from edition.formats.tei.elements import DIVISIONS
from edition.formats.tei.units.outline import Found, descend
from edition.formats.xml import TEI, Element


def count_verses(units: list[Found], verses: list[Element]) -> None:
    """Number the verses between every fifth, where that comes out right. In place."""
    order = {verse: index for index, verse in enumerate(verses)}
    for siblings in (units, *(unit.children for unit in list(descend(units)))):
        counted: list[Found] = []
        for index, unit in enumerate(siblings):
            if unit.element in order and unit.label.isdecimal():
                previous = siblings[index - 1] if index else None
                following = siblings[index + 1] if index + 1 < len(siblings) else None
                before, after = _unnumbered(unit, previous, following, verses, order)
                counted += (*before, unit, *after)
            else:
                counted.append(unit)
        siblings[:] = counted


def _unnumbered(
    unit: Found,
    previous: Found | None,
    following: Found | None,
    verses: list[Element],
    order: dict[Element, int],
) -> tuple[list[Found], list[Found]]:
    """Those before the first numbered verse, and those after this one."""
    at, number = order[unit.element], int(unit.label)
    home = next(unit.element.iterancestors(*(TEI + name for name in DIVISIONS)), None)

    def run(step: int) -> list[Element]:
        found, index = [], at + step
        while 0 <= index < len(verses) and not verses[index].get("n"):
            if home is not None and home not in verses[index].iterancestors():
                break
            found += [verses[index]] * (verses[index].get("part") not in ("M", "F"))
            index += step
        return found

    before, after = [] if previous else run(-1), run(1)
    if following and following.label != str(number + len(after) + 1):
        unit.last, after = next(reversed(after), None), []
    before = before if len(before) == number - 1 else []
    return (
        [Found(verse, str(n), unit.kind) for n, verse in enumerate(reversed(before), 1)],
        [Found(verse, str(n), unit.kind) for n, verse in enumerate(after, number + 1)],
    )
