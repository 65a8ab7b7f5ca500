"""Pairing two texts by the references that both have."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby, product
from math import log

from edition.compare.columns import Column
from edition.compare.evidence.numberings import Numbering, Unit, numberings_of
from edition.compare.matches import Evidence, Match, between, in_order, with_words
from edition.compare.stretches import Stretch, hull
from edition.text.references import reference_key

Pair = tuple[Unit, Unit]

_RANGE = re.compile(r"(\w*\d\w*) ?[-–] ?(\w*\d\w*)")
# What a unit is called where its file does not say.
_UNNAMED = {"block", "paragraph", "part"}


def by_references(first: Column, second: Column) -> list[Match]:
    ours = numberings_of(first)
    trees = product(ours, numberings_of(second) if ours else ())
    shared = [(_shared(one, other), one, other) for one, other in trees if _may_agree(one, other)]
    shared.sort(key=lambda each: _merit(*each), reverse=True)
    # An inscription's verse is translated by the stanza, and its prose by the line.
    is_mixed = first.is_translation or second.is_translation
    found: list[Match] = []
    for each in shared[: 2 if is_mixed else 1]:
        matches = list(with_words(_matches(*each), first, second))
        found = in_order((*found, *with_words(between(found, matches), first, second)))
    return found


def _matches(pairs: list[Pair], one: Numbering, other: Numbering) -> Iterator[Match]:
    smallest, name = _smallest(pairs, one, other), one.name or other.name
    sides = [[pair[side].stretch for pair in smallest] for side in (0, 1)]
    for side, numbering in enumerate((one, other)):
        sides[side] = _run_on([pair[side] for pair in smallest], numbering, sides[1 - side])
    for ours, theirs, (unit, _) in zip(sides[0], sides[1], smallest, strict=True):
        yield Match(ours, theirs, Evidence.REFERENCES, unit.ref, name)
    # Of a larger unit, there remains what stands before its first part.
    begun = [{u.parent: u.stretch.start for u in reversed(each.units)} for each in (one, other)]
    for a, b in set(pairs).difference(smallest):
        if a.ref in begun[0] and b.ref in begun[1]:
            heads = (
                Stretch(a.stretch.start, begun[0][a.ref]),
                Stretch(b.stretch.start, begun[1][b.ref]),
            )
            yield Match(*heads, Evidence.REFERENCES, a.ref, name)


def _may_agree(one: Numbering, other: Numbering) -> bool:
    """One editor's pages are not another's, and the chapters of Book 1 are not those of Book 2."""
    if one.outermost and other.outermost and one.outermost != other.outermost:
        return False
    names = {each.name.casefold() for each in (one, other)}
    kinds = {each.units[0].kind for each in (one, other)}
    return len(names) == 1 or (len(kinds) == 1 and len(names - kinds - {""}) < 2)


def _merit(pairs: list[Pair], one: Numbering, other: Numbering) -> int:
    """The finer the better, but above all units of the same kind, and those that are cited."""
    is_alike = all(ours.kind == theirs.kind for ours, theirs in pairs)
    return len(pairs) * (8 if is_alike else 1) * (1 if one.name or other.name else 4)


def _shared(one: Numbering, other: Numbering) -> list[Pair]:
    """Down to the first level at which the same numbers seem to count different things."""
    ours, theirs = _by_key(one, other), _by_key(other, one)
    pairs = [(unit, theirs[key]) for key, unit in ours.items() if key in theirs]
    pairs += _ranges(ours, theirs)
    pairs += (pair[::-1] for pair in _ranges(theirs, ours))
    trusted: list[Pair] = []
    for _, group in groupby(sorted(pairs, key=lambda pair: pair[0].level), lambda p: p[0].level):
        if not _count_the_same(level := list(group), one, other):
            break
        trusted += level
    return trusted


def _by_key(numbering: Numbering, other: Numbering) -> dict[str, Unit]:
    """A file that has only Book 2 calls its first chapter 1, where the whole work has 2.1."""
    inner = (
        u.kind for u in other.units if u.level == 2 and u.key.startswith(f"{numbering.outermost} ")
    )
    prefix = f"{numbering.outermost} " * (next(inner, None) == numbering.units[0].kind)
    # 13 and XIII have one key, and so have 1.3 and 1–3.
    counts = [Counter(unit.key for unit in each.units) for each in (numbering, other)]
    literal = {
        unit.ref
        for unit in numbering.units
        if counts[0][unit.key] > 1 or counts[1][unit.key] > 1 or _RANGE.fullmatch(unit.label)
    }
    return {
        prefix + (unit.ref if unit.ref in literal else unit.key): unit for unit in numbering.units
    }


def _ranges(ours: dict[str, Unit], theirs: dict[str, Unit]) -> Iterator[Pair]:
    """A unit numbered 3–5 stands beside all those."""
    for key, unit in ours.items():
        if key not in theirs and (span := _RANGE.fullmatch(unit.label)):
            outer = key.removesuffix(unit.label)
            refs = (outer + end for end in span.groups())
            first, last = (theirs.get(ref) or theirs.get(reference_key(ref)) for ref in refs)
            if first and last:
                yield unit, first._replace(stretch=hull((first.stretch, last.stretch)))


def _count_the_same(pairs: list[Pair], *numberings: Numbering) -> bool:
    """Chapters and sections both begin at 1. Only if they also end alike may they be the same."""
    if 2 * sum(ours.kind == theirs.kind for ours, theirs in pairs) > len(pairs):
        return True
    if any(_RANGE.fullmatch(unit.label) for pair in pairs for unit in pair):
        return True
    least = 0.5 if _UNNAMED & {unit.kind for unit in pairs[0]} else 0.9
    for side, numbering in enumerate(numberings):
        units = [pair[side] for pair in pairs]
        parents = {unit.parent for unit in units}
        whole = sum(unit.stretch.length for unit in numbering.units if unit.parent in parents)
        if sum(unit.stretch.length for unit in units) < least * whole:
            return False
    return True


def _smallest(pairs: list[Pair], *numberings: Numbering) -> list[Pair]:
    """Those in which no other lies."""
    outer: list[set[str]] = []
    for side, numbering in enumerate(numberings):
        parents = {unit.ref: unit.parent for unit in numbering.units}
        outer.append(set())
        for pair in pairs:
            ref = pair[side].parent
            while ref and ref not in outer[side]:
                outer[side].add(ref)
                ref = parents.get(ref, "")
    return [pair for pair in pairs if pair[0].ref not in outer[0] and pair[1].ref not in outer[1]]


def _run_on(units: list[Unit], numbering: Numbering, counterparts: list[Stretch]) -> list[Stretch]:
    """A translation that numbers only every fifth verse has the other four under that number.

    A selection skips numbers too, but then the lengths agree without what it skips.
    """
    own = {unit.ref: unit.stretch for unit in units}
    wider, latest = dict(own), dict[str, str]()
    for unit in numbering.units:
        if unit.ref in own:
            latest[unit.parent] = unit.ref
        elif ref := latest.get(unit.parent):
            wider[ref] = hull((wider[ref], unit.stretch))
    narrow, wide = ([each[unit.ref] for unit in units] for each in (own, wider))
    skips = sum(a != b for a, b in zip(narrow, wide, strict=True))
    lengths = [sum(stretch.length for stretch in each) + 1 for each in (narrow, wide, counterparts)]
    fits = abs(log(lengths[1] / lengths[2])) < min(abs(log(lengths[0] / lengths[2])), log(2))
    return wide if fits and 2 * skips > len(units) else narrow
