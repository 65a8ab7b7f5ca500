"""Making one entity of the records that say, with `@sameAs`, that they are one."""

from collections.abc import Iterator, Mapping

from msgspec import msgpack

from entities.records import Fact, Record
from entities.resolving.directory import Entry
from entities.resolving.rows import Published
from entities.resolving.scope import Scope


def same_as(records: Mapping[str, Record], scope: Scope) -> Iterator[tuple[str, Entry]]:
    """Each path whose record points to another of its kind, with the first such."""
    for path, record in records.items():
        entries = scope.resolve(record.same_as).entries if record.same_as else ()
        if other := next((e for e in entries if e.kind == record.kind and e.path != path), None):
            yield path, other


def survivors(targets: Mapping[str, Entry]) -> dict[str, Entry]:
    """For each record that is merged, the one at the end of its chain.

    Of a cycle, one with a name survives, and of those the first by path: that stays the same
    however the records are reordered or added to.
    """
    ends: dict[str, Entry] = {}
    for path in targets:
        chain: dict[str, None] = {}
        while path in targets and path not in ends and path not in chain:
            chain[path] = None
            end = targets[path]
            path = end.path
        if path in chain:
            cycle = [targets[member] for member in list(chain)[list(chain).index(path) :]]
            end = min(cycle, key=lambda entry: (entry.label in entry.keys, entry.path))
        ends |= dict.fromkeys(chain, ends.get(path) or end)
    return {path: end for path, end in ends.items() if end.path != path}


def pool(entities: dict[str, Published], merged: Mapping[str, Entry]) -> None:
    """Take out the merged entities. What they say goes to their survivors, if those are here."""
    if not merged:
        return
    enlarged = set()
    for path in sorted(path for path in entities if path in merged):
        record, files, _ = entities.pop(path)
        if survivor := entities.get(merged[path].path):
            _add(survivor.record, record)
            survivor.files.extend(file for file in files if file not in survivor.files)
            enlarged.add(merged[path].path)
    for path, (record, _, _) in entities.items():
        if path in enlarged or any(t in merged for fact in record.facts for t in fact.targets):
            record.facts = _redirected(record.facts, path, merged)


def _add(record: Record, other: Record) -> None:
    for field in "keys names notes authorities links statements pictures aliases".split():
        setattr(record, field, list(dict.fromkeys(getattr(record, field) + getattr(other, field))))
    record.facts = record.facts + other.facts
    record.point = record.point or other.point
    record.category = record.category or other.category


def _redirected(facts: list[Fact], path: str, merged: Mapping[str, Entry]) -> list[Fact]:
    """Each once and leading to the survivors, but for those that only lead to the entity."""
    distinct = {}
    for fact in facts:
        targets = {merged[target].path if target in merged else target for target in fact.targets}
        fact.targets = sorted(targets - {path})
        if fact.text or fact.date or fact.targets:
            distinct[msgpack.encode(fact)] = fact
    return list(distinct.values())
