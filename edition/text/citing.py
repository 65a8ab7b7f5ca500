"""Telling each passage in which unit and which section its words stand."""

from collections.abc import Iterable, Iterator
from typing import TypeVar

from edition.source.passages import Passage
from edition.source.units import Position, Section, Unit

Value = TypeVar("Value")


def mark_units(passages: list[Passage], units: Iterable[Unit]) -> None:
    stretches = ((unit.start, unit.end, unit.ref) for unit in units)
    for passage, marks in zip(passages, _innermost(stretches, passages, ""), strict=True):
        passage.refs = marks


def mark_sections(
    passages: list[Passage], stretches: Iterable[tuple[Position, Position, Section]]
) -> None:
    for passage, marks in zip(passages, _innermost(stretches, passages, Section.WORK), strict=True):
        passage.sections = marks


def _innermost(
    stretches: Iterable[tuple[Position, Position, Value]], passages: list[Passage], outside: Value
) -> Iterator[list[tuple[int, Value]]]:
    """For each passage, the offsets at which the innermost changes. Outer ones are given first."""
    changes: dict[Position, Value] = {}
    around: list[tuple[Position, Value]] = []
    beyond = Position(len(passages), 0)
    for start, end, value in (*sorted(stretches, key=lambda s: s[0]), (beyond, beyond, outside)):
        while around and around[-1][0] <= start:
            ended = around.pop()[0]
            changes[ended] = around[-1][1] if around else outside
        around.append((min(end, around[-1][0]) if around else end, value))
        changes[start] = value
    pending = sorted(changes.items(), reverse=True)
    current = outside
    for passage in passages:
        marks = {0: current}
        while pending[-1][0].passage == passage.number:
            position, current = pending.pop()
            if position.offset < len(passage.text):
                marks[position.offset] = current
        yield [(offset, value) for offset, value in marks.items() if offset or value != outside]
