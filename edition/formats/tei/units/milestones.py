"""Numberings across the divisions: Bekker's pages, old chapters, an inscription's lines."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from edition.formats.tei.pointers import bare_id
from edition.formats.tei.units.numbered import is_sound
from edition.formats.tei.units.outline import Found, Outline, kind_of, nested, repeats, tidy
from edition.formats.xml import Element
from edition.text.references import reference_key


class Across(NamedTuple):
    outline: Outline
    depth: int
    """How many levels of the other units its references need before their own."""


def by_milestones(
    milestones: list[Element], outer: list[Found], order: dict[Element, int]
) -> list[Across]:
    """A numbering for each edition that they name, or else for each kind of unit."""
    series: dict[tuple[str, str], list[Element]] = defaultdict(list)
    for milestone in milestones:
        owner = milestone.get("ed") or milestone.get("edRef") or milestone.get("resp") or ""
        series[bare_id(owner.strip()), kind_of(milestone)].append(milestone)
    counting = {key: elements for key, elements in series.items() if _counts(elements)}
    found: list[Across] = []
    for owner in dict.fromkeys(owner for owner, _ in counting):
        kinds = sorted((e for key, e in counting.items() if key[0] == owner), key=len)
        while kinds:
            ranks = [kinds.pop(0)]
            while kinds and _begins_anew(kinds[0], ranks[-1], order):
                ranks.append(kinds.pop(0))
            name = owner or kind_of(ranks[0][0])
            found += filter(None, [inside(name, ranks, outer, order)])
    return found


def _counts(milestones: list[Element]) -> bool:
    """A change of metre or of speaker is a milestone too."""
    numbers = sum(any(map(str.isdigit, reference_key(m.get("n", "")))) for m in milestones)
    is_layout = milestones[0].get("type") == "pagelike"
    return 2 * numbers > len(milestones) and not is_layout


def _flat(ranks: list[list[Element]], first: int = 0) -> list[tuple[int, Found]]:
    return [
        (rank, Found(element, tidy(element.get("n", "")), kind_of(element)))
        for rank, elements in enumerate(ranks, first)
        for element in elements
    ]


def _begins_anew(inner: list[Element], outer: list[Element], order: dict[Element, int]) -> bool:
    alone = repeats([unit for _, unit in _flat([inner])])
    together = nested(sorted(_flat([outer, inner]), key=lambda each: order[each[1].element]))
    return 2 * sum(repeats(unit.children) for unit in together) < alone


def inside(
    name: str, ranks: list[list[Element]], outer: list[Found], order: dict[Element, int]
) -> Across | None:
    """Under as few levels of the other units as make its numbers unambiguous."""
    around: list[tuple[int, Found]] = []
    level, depth, best = outer, 0, None
    while True:
        copies = [(rank, replace(unit, children=[])) for rank, unit in around]
        flat = sorted([*copies, *_flat(ranks, depth)], key=lambda each: order[each[1].element])
        units = nested(flat)
        if is_sound(units) and (best is None or repeats(units) < repeats(best.outline.units)):
            best = Across(Outline(name, units), depth)
        level = [unit for unit in level if not unit.is_milestone and unit.element in order]
        if not level or not repeats(units):
            return best
        around += [(depth, unit) for unit in level]
        level, depth = [child for unit in level for child in unit.children], depth + 1


def height(units: list[Found]) -> int:
    return max((1 + height(unit.children) for unit in units), default=0)
