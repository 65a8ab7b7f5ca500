"""Where the pointers of one element lead, and what to tell the editor where that is nowhere."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path, PurePath
from typing import NamedTuple

from edition.source.problems import Concern, Notice
from entities import warnings
from entities.kinds import KINDS
from entities.records import Pointer, Reference
from entities.resolving.directory import Entry
from entities.resolving.lookup import Lookup, suits
from entities.resolving.prefixes import LooseKey, described, loose_key

# As in <country key="FR">, which is the Guidelines' own way to give an ISO 3166 code.
_COUNTRY_CODE = re.compile(r"[A-Z]{2}")
# As in bib:Finot1903 or perseus,Rome.
_SCHEME = re.compile(r"[A-Za-z][\w.+-]*:(?=[^#]*$)|[a-z]+,(?=\S)")
_NUMBER = re.compile(r"\d+")
_MOST_OPTIONS = 5


class Problem(NamedTuple):
    concern: Concern
    detail: str
    habit: str = ""

    def at(self, file: Path, line: int) -> Notice:
        return Notice(self.concern, file, line or None, self.detail, habit=self.habit)


@dataclass
class Outcome:
    entries: list[Entry] = field(default_factory=list)
    uris: list[str] = field(default_factory=list)
    """Outside identifiers that belong to no one record."""
    problems: list[Problem] = field(default_factory=list)
    loose: list[LooseKey] = field(default_factory=list)
    needs_no_prefix: bool = False
    """It has an entry that was found without one."""


class Scope:
    """All that the pointers of one document, or of one list, can lead to."""

    def __init__(self, lookup: Lookup, prefixes: Mapping[str, str]) -> None:
        """`prefixes` has for each kind the one that its keys lack."""
        self._lookup, self._prefixes = lookup, prefixes
        self.loose: dict[LooseKey, None] = {}
        """The keys so far that are no record's id as they stand."""

    def resolve(self, reference: Reference) -> Outcome:
        """The same keys are loose with and without prefixes, since those are chosen by them."""
        outcome = self._follow(reference.pointers, reference)
        loose = outcome.loose
        if reference.key and not outcome.needs_no_prefix:
            by_key = self._follow([reference.key], reference)
            # Beside a @ref, a key is often just the name in a standard form.
            self.loose |= dict.fromkeys(key for key in by_key.loose if key.prefixes)
            loose = by_key.loose if by_key.needs_no_prefix else loose
            outcome = by_key if by_key.entries and not outcome.entries else outcome
        if loose:
            self.loose |= dict.fromkeys(loose)
        return outcome

    def _follow(self, pointers: Iterable[Pointer], reference: Reference) -> Outcome:
        outcome, dangling = Outcome(), []
        for pointer, found in self._looked_up(pointers, reference):
            is_as_written = bool(found)
            if not (found or pointer.uri):
                if self._needs_no_record(pointer, reference.kind):
                    continue
                found = self._with_prefix(pointer, reference.kind, outcome)
            found = self._lookup.unmerged(found)
            if len(found) == 1:
                outcome.entries += [] if found[0] in outcome.entries else found
                outcome.needs_no_prefix |= is_as_written
            elif pointer.uri:
                outcome.uris += [] if pointer.uri in outcome.uris else [pointer.uri]
            elif found:
                outcome.problems.append(_ambiguous(pointer, found))
            else:
                dangling.append(pointer)
        if outcome.entries or outcome.uris:
            # Beside a pointer that leads somewhere, an id of some other database is no mistake.
            dangling = [p for p in dangling if ":" not in p.written or "#" in p.written]
        elif sum("#" not in p.written and ":" not in p.written for p in dangling) > 2:
            # It is a sentence, or a number in groups, and no list of pointers.
            dangling = [Pointer(" ".join(pointer.written for pointer in dangling))]
        outcome.problems += [self._dangling(pointer, reference) for pointer in dangling]
        return outcome

    def _looked_up(
        self, pointers: Iterable[Pointer], reference: Reference
    ) -> Iterator[tuple[Pointer, list[Entry]]]:
        """Each with its candidates, and the parts of a key in its place if that is a list."""
        for pointer in pointers:
            found = self._lookup.candidates(pointer, reference)
            if pointer.parts and not found and self._is_list(pointer, reference):
                yield from self._looked_up(pointer.parts, reference)
            else:
                yield pointer, found

    def _is_list(self, key: Pointer, reference: Reference) -> bool:
        """Some of its parts are ids, and the others look like them. "Anna Marsh" is no list."""
        known = [p for p in key.parts if p.uri or self._lookup.candidates(p, reference)]
        shapes = {_NUMBER.sub("0", part.written) for part in known}
        others = [part.written for part in key.parts if part not in known]
        if not known:
            return all(map(str.isdigit, others))
        return all(other[0] == "#" or _NUMBER.sub("0", other) in shapes for other in others)

    def _needs_no_record(self, pointer: Pointer, kind: str) -> bool:
        is_country = kind in ("place", "") and bool(_COUNTRY_CODE.fullmatch(pointer.written))
        return is_country or self._lookup.means_no_record(pointer)

    def _with_prefix(self, pointer: Pointer, kind: str, outcome: Outcome) -> list[Entry]:
        if not pointer.id:
            return []
        key = loose_key(pointer.id, kind, self._lookup.own, self._lookup.shared)
        if key.prefixes or not _SCHEME.match(pointer.written):
            outcome.loose.append(key)
        if (prefix := self._prefixes.get(kind, "")) not in key.prefixes:
            return []
        found = self._lookup.narrowed(self._lookup.with_id(prefix + pointer.id), kind)
        if len(found) == 1:
            outcome.problems.append(Problem(warnings.PREFIX_ADDED, described(prefix, kind)))
        return found

    def _dangling(self, pointer: Pointer, reference: Reference) -> Problem:
        hint = self._hint(pointer, reference)
        if hint:
            return Problem(warnings.DANGLING_MENTION, f"{pointer.written}: {hint}")
        habit = self._habit(pointer, reference.kind)
        return Problem(warnings.DANGLING_MENTION, pointer.written, habit)

    def _hint(self, pointer: Pointer, reference: Reference) -> str:
        if len(far := self._lookup.elsewhere(pointer, reference)) == 1:
            return f"did you mean {PurePath(far[0].files[0]).name}#{pointer.id}?"
        spellers = self._lookup.own.speller, self._lookup.shared.speller
        near = next(filter(None, (speller.nearest(pointer.id) for speller in spellers)), "")
        if near and near == pointer.id:
            return f"{near} is not in that file"
        is_fit = any(suits(entry, reference.kind) for entry in self._lookup.with_id(near))
        return f"did you mean {near}?" if is_fit else ""

    def _habit(self, pointer: Pointer, kind: str) -> str:
        """Why it would be no use to look for a slip in this pointer."""
        scheme = _SCHEME.match(pointer.written)
        has_records = self._lookup.has_records(kind)
        # With a scheme still before it, it can be no xml:id.
        if scheme and (pointer.id == pointer.written or not has_records):
            return f"pointers that begin with “{scheme[0]}” lead to no record"
        if has_records:
            return ""
        return f"there is no list of {KINDS[kind].plural.lower() if kind else 'names'}"


def _ambiguous(pointer: Pointer, found: list[Entry]) -> Problem:
    paths = sorted(entry.path for entry in found)
    more = f" and {len(paths) - _MOST_OPTIONS:,} more" if len(paths) > _MOST_OPTIONS else ""
    detail = f"{pointer.written}: {', '.join(paths[:_MOST_OPTIONS])}{more}"
    return Problem(warnings.AMBIGUOUS_MENTION, detail)
