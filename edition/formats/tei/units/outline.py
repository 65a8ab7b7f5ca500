"""Units as they are found in the markup, before they have references or places in the text."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from edition.formats.tei.elements import Treatment, treated_as
from edition.formats.xml import Element, local_name

_MILESTONES = treated_as(Treatment.MILESTONE)
_KINDS = {
    "ab": "block", "entryFree": "entry", "l": "line", "lb": "line", "lg": "stanza",
    "p": "paragraph", "pb": "page", "s": "sentence", "seg": "section", "superEntry": "entry",
}  # fmt: skip


def is_milestone(element: Element) -> bool:
    """It only marks a beginning, and its unit runs on to the next."""
    return local_name(element) in _MILESTONES


@dataclass(eq=False)
class Found:
    element: Element
    label: str
    kind: str
    delimiter: str = "."
    """Between its parent's reference and its label."""
    title: str = ""
    children: list["Found"] = field(default_factory=list)
    last: Element | None = None
    """The element with which it ends, if it goes on past its own."""

    @property
    def is_milestone(self) -> bool:
        return is_milestone(self.element)


@dataclass
class Outline:
    name: str
    units: list[Found]
    missing: list[Element] = field(default_factory=list)
    """The elements that should have a number, and have none."""


def descend(units: list[Found]) -> Iterator[Found]:
    for unit in units:
        yield unit
        yield from descend(unit.children)


def nested(flat: Iterable[tuple[int, Found]]) -> list[Found]:
    """From units in the text's order, each with its rank. Those of a higher rank go inside."""
    outermost: list[Found] = []
    open_units: list[tuple[int, Found]] = []
    for rank, unit in flat:
        around = set(unit.element.iterancestors())
        # A milestone ends with the element that it stands in.
        for depth, (outer_rank, outer) in enumerate(open_units):
            if outer_rank >= rank or not (outer.is_milestone or outer.element in around):
                del open_units[depth:]
                break
        (open_units[-1][1].children if open_units else outermost).append(unit)
        open_units.append((rank, unit))
    return outermost


def repeats(units: list[Found]) -> int:
    """How many have the number of an earlier sibling, though not of the one just before."""
    labels = [u.label for i, u in enumerate(units) if not i or u.label != units[i - 1].label]
    return len(labels) - len(set(labels)) + sum(repeats(unit.children) for unit in units)


def tidy(label: str) -> str:
    """Without the brackets and the stop that an editor prints around a number."""
    return " ".join(label.split()).strip("[]()§ ").rstrip(".")


def kind_of(element: Element) -> str:
    return kind_named(local_name(element), element)


def kind_named(name: str, attributes: Element | Mapping[str, str]) -> str:
    if name.startswith("div") or name in ("milestone", "lg", "seg"):
        stated = (attributes.get(attribute, "") for attribute in ("unit", "subtype", "type"))
        if kind := next((word for word in stated if word not in ("", "textpart")), ""):
            return kind[:64]
    return _KINDS.get(name, "part" if name.startswith("div") else name)
