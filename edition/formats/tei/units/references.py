"""Giving each unit that was found its reference, and the number that readers see."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from edition.formats.tei import warnings
from edition.formats.tei.elements import DIVISIONS
from edition.formats.tei.tree import Tree
from edition.formats.tei.units.outline import Found, Outline
from edition.formats.tei.units.sections import Part, section_of
from edition.formats.xml import TEI, Element, local_name
from edition.source.units import Level, Number, Numbering, Section, Unit
from edition.text.references import MAX_LENGTH

_LINES = ("l", "lb")
_MATTER = (Section.FRONT, Section.BACK, Section.COMMENTARY)
# A label that is longer is a title or a URN, and not a number.
_NAME = 8
_URN = re.compile(r"urn:\S+")
# A longer reference is cut, and must still have room for ~2.
_ROOM = MAX_LENGTH - 10


class References:
    """Those of one document."""

    def __init__(self, outlines: list[Outline], sections: dict[Element, Part], tree: Tree) -> None:
        self.sections, self._tree = sections, tree
        self.numberings: list[Numbering] = []
        self.units: list[list[tuple[Unit, Found]]] = []
        """For each numbering, in the text's order."""
        self.numbers: dict[Element, list[Number]] = defaultdict(list)
        for outline in outlines:
            self._add(outline)

    def _add(self, outline: Outline) -> None:
        units, prefixes = self._without_outermost(outline.units)
        name = self._name(outline) if self.numberings else ""
        self.numberings.append(Numbering(name, _levels(units), prefixes))
        self.units.append(list(self._units(units, None, name, Counter())))
        for element in outline.missing:
            self._tree.warn(warnings.MISSING_NUMBER, element, f"<{local_name(element)}>")

    def _name(self, outline: Outline) -> str:
        name = re.sub(r"[^\w.-]+", "-", outline.name or outline.units[0].kind)[:60]
        taken = {numbering.name for numbering in self.numberings}
        return name if name not in taken else f"{name}-{len(taken) + 1}"

    def _without_outermost(self, units: list[Found]) -> tuple[list[Found], list[str]]:
        """A unit that holds the whole work says nothing, whatever stands before and after it."""
        around = (units[0].element, *units[0].element.iterancestors())
        prefixes = [n for element in around if _URN.fullmatch(n := element.get("n", ""))]
        while True:
            own = [u for u in units if section_of(u.element, self.sections) not in _MATTER]
            own = own if len(units) < 2 or _is_named(own) else units
            if len(own) != 1 or not own[0].children or own[0].is_milestone:
                return units, list(dict.fromkeys(prefixes))
            units = [each for u in units for each in (u.children if u is own[0] else (u,))]
            prefixes.append(own[0].label)
            if not _is_named(own):
                return units, list(dict.fromkeys(prefixes))

    def _units(
        self, found: list[Found], parent: Unit | None, numbering: str, seen: Counter[str]
    ) -> Iterator[tuple[Unit, Found]]:
        previous = None
        for each in _joined(found):
            ref = _path(parent, each)[:_ROOM]
            seen[ref] += 1
            if seen[ref] > 1:
                # Words that are spelt alike are no fault of a dictionary.
                if each.kind != "entry":
                    self._tree.warn(warnings.REPEATED_NUMBER, each.element, f"{each.kind} {ref}")
                ref = f"{ref}~{seen[ref]}"
            level, outer = (parent.level + 1, parent.ref) if parent else (1, "")
            unit = Unit(ref, each.label[:_ROOM], each.kind[:64], level, outer, each.title)
            self.numbers[each.element].append(_number(numbering, unit, each, previous))
            yield unit, each
            yield from self._units(each.children, unit, numbering, seen)
            previous = each


def _is_named(units: list[Found]) -> bool:
    return all(len(unit.label) > _NAME and not unit.label[0].isdigit() for unit in units)


def _joined(units: list[Found]) -> list[Found]:
    """A verse that two speakers share, or a line that is marked again, is one unit."""
    joined: list[Found] = []
    for unit in units:
        goes_on = unit.is_milestone or unit.element.get("part") in ("M", "F")
        if joined and joined[-1].label == unit.label and (goes_on or unit.element.get("prev")):
            joined[-1].children += unit.children
            joined[-1].last = None if unit.is_milestone else unit.element
        else:
            joined.append(unit)
    return joined


def _path(parent: Unit | None, unit: Found) -> str:
    # An address cannot end in a step that is only dots.
    label = unit.label if unit.label.strip("./") else f"({unit.label})"
    # Some files give each unit its whole reference.
    if not parent or label.startswith((f"{parent.ref}.", f"{parent.ref}:")):
        return label
    delimiter = unit.delimiter[:4]
    if not delimiter and len(parent.label) > _NAME:
        delimiter = ", "
    elif not delimiter and parent.label[-1].isdigit() == label[0].isdigit():
        delimiter = "."
    return parent.ref + delimiter + label


def _levels(units: list[Found]) -> list[Level]:
    kinds: dict[str, list[Found]] = defaultdict(list)
    for unit in units:
        kinds[unit.kind[:64]] += unit.children
    return [Level(kind, _levels(inner)) for kind, inner in kinds.items()]


def _number(numbering: str, unit: Unit, found: Found, previous: Found | None) -> Number:
    name, label = local_name(found.element), unit.label
    number = Number(numbering, unit.ref, label, bool(found.children))
    if name in _LINES and label.isdecimal():
        follows = label == "1" or (previous is not None and previous.label == str(int(label) - 1))
        number.is_quiet = follows and int(label) % 5 != 0
    elif unit.kind == "entry" or len(label) > _NAME:
        # It is the text's own first words.
        number.label, number.is_quiet = "§", True
    is_headed = name not in DIVISIONS or found.element.find(TEI + "head") is not None
    if unit.level == 1 and not numbering and not is_headed:
        is_prose = not found.children and found.element.find(f".//{TEI}l") is None
        number.heading = unit.title or ("" if is_prose else spoken(unit))
    return number


def spoken(unit: Unit) -> str:
    """Such as "Book 2"."""
    return unit.label if len(unit.label) > _NAME else f"{unit.kind.capitalize()} {unit.label}"
