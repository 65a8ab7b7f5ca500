"""From what each document says to the site's collections, with their members in order."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from edition.formats.discovery.findings import natural_order
from edition.source.metadata.collections import Kind, Membership, Step, book_title
from edition.text.references import reference_key
from edition.text.sort_keys import filed

_LAST = float("inf")
Order = tuple[object, ...]


class Claimant(NamedTuple):
    """A document that is in a collection."""

    id: str
    title: str
    date_order: int | None
    file: str
    row: int | None
    """Its place in the catalogue."""
    memberships: list[Membership]


@dataclass(eq=False)
class Gathered:
    kind: Kind
    title: str
    above: "Gathered | None"
    """In the same catalogue or file. A book may also be in a series or a catalogue's collection."""
    mark: str
    """What tells it from others of its title."""
    orders: "dict[Gathered | str, Order]" = field(default_factory=dict)
    claims: list[tuple[Claimant, Membership]] = field(default_factory=list)
    """Those that end in it."""

    @cached_property
    def members(self) -> "list[Gathered | str]":
        return sorted(self.orders, key=self.orders.__getitem__)

    @cached_property
    def documents(self) -> list[str]:
        inner = ([each] if isinstance(each, str) else each.documents for each in self.members)
        return list(dict.fromkeys(chain.from_iterable(inner)))

    @property
    def lineage(self) -> "list[Gathered]":
        return [*self.above.lineage, self] if self.above else [self]


def gather(claimants: Sequence[Claimant]) -> list[Gathered]:
    series = _series_marks(claimants)
    found: dict[tuple[object, ...], Gathered] = {}
    for claimant in claimants:
        for steps in claimant.memberships:
            way: list[Gathered] = []
            for step in steps:
                way.append(_collection(step, way[-1] if way else None, claimant, series, found))
            way[-1].claims.append((claimant, steps))
            members: list[Gathered | str] = [*way[1:], claimant.id]
            for step, outer, member in zip(steps, way, members, strict=True):
                order = order_in(step, claimant)
                outer.orders[member] = min(order, outer.orders.get(member, order))
    return list(found.values())


def _collection(
    step: Step,
    outer: Gathered | None,
    claimant: Claimant,
    series: Mapping[str, str],
    found: dict[tuple[object, ...], Gathered],
) -> Gathered:
    above = outer if outer and outer.kind.is_in_file == step.kind.is_in_file else None
    if step.kind.is_in_file:
        mark = f"{claimant.file} {step.key}"
        key: tuple[object, ...] = (mark,)
    else:
        by = series.get(plain_title(step.title), "") if step.kind is Kind.SERIES else ""
        mark = getattr(step, by) if by else step.identifier
        key = step.kind, plain_title(step.title), above, by and mark
    collection = found.setdefault(key, Gathered(step.kind, step.title, above, mark))
    collection.above, collection.mark = collection.above or above, collection.mark or mark
    return collection


def plain_title(title: str) -> str:
    return " ".join(title.casefold().split()).rstrip(".")


def _series_marks(claimants: Sequence[Claimant]) -> dict[str, str]:
    """For each title that several series have, the field of their steps that tells them apart."""
    namesakes = defaultdict(list)
    for first, *_ in (steps for claimant in claimants for steps in claimant.memberships):
        if first.kind is Kind.SERIES:
            namesakes[plain_title(first.title)].append(first)
    return {title: by for title, steps in namesakes.items() for by in _differing(steps)}


def _differing(steps: list[Step]) -> Iterator[str]:
    identifiers = {step.identifier for step in steps}
    if len(identifiers - {""}) > 1:
        yield "identifier"
    elif "" in identifiers and len({step.editor for step in steps} - {""}) > 1:
        yield "editor"


def order_in(step: Step, claimant: Claimant) -> Order:
    if step.kind.is_in_file:
        return int(step.number), claimant.id
    if step.kind is Kind.CATALOGUE:
        return _LAST if claimant.row is None else claimant.row, natural_order(claimant.file)
    # "Vol. IV", "4" and "Band 4" are one number.
    numbers = [int(part) for part in reference_key(step.number).split() if part.isdecimal()]
    date = _LAST if claimant.date_order is None else claimant.date_order
    title = natural_order(f"{filed(book_title(claimant.memberships) or claimant.title)}.")
    return numbers or [_LAST], date, title, natural_order(claimant.file)
