"""From one document's pointers to their bearers, as the ingest resolves them, and back."""

from collections import Counter
from collections.abc import Iterator
from pathlib import PurePath
from urllib.parse import quote

from edition.formats.tei.results import Encoded
from entities.annotating.bearers import Bearer
from entities.annotating.register import Register
from entities.annotating.sources import Edition, Loaded
from entities.records import Reference, Survey
from entities.resolving.implied import implied_entries
from entities.resolving.lookup import Lookup
from entities.resolving.prefixes import common_prefixes
from entities.resolving.scope import Scope


class Pointing:
    def __init__(
        self, register: Register, loaded: Loaded, encoded: Encoded, survey: Survey
    ) -> None:
        self.register, self._loaded, self.encoded, self.survey = register, loaded, encoded, survey
        file = loaded.reading.tree.file_of(encoded.element)
        own = register.index([(file, survey.listing)])
        self.own = {register.bearers[e.path] for each in own.by_key.values() for e in each}
        files = [str(file), *(str(path) for path, _ in loaded.listings)]
        self.scope, self._among_sisters = (
            Scope(Lookup(own, index, files, None, set(survey.other_ids)), register.prefixes)
            for index in (register.shared, register.sisters)
        )
        self._refs: dict[Bearer, str] = {}

    def meant(self, reference: Reference) -> list[Bearer]:
        """Where a pointer leads to no record, its bearer is known by that pointer."""
        if recorded := self._recorded(reference):
            for bearer in recorded:
                bearer.is_shared |= bearer not in self.own
            return recorded
        kind, pointers = reference.kind, reference.pointers
        if uris := [pointer.uri for pointer in pointers if pointer.uri]:
            refs = [
                (entry.path, " ".join(entry.addresses)) for entry in implied_entries(uris, kind)
            ]
        else:
            # A key may have spaces, which would part a `@ref`.
            refs = [
                (f"{p.file}#{p.id}", f"#{quote(p.id)}" if " " in p.written else p.written)
                for p in pointers
            ]
        return [self.register.unrecorded(kind, called, ref) for called, ref in refs]

    def ref_to(self, bearer: Bearer) -> str:
        """As the edition writes it, provided that this leads to the bearer from here."""
        if bearer not in self._refs:
            sound = (ref for ref in self._spellings(bearer) if self._leads_to(ref, bearer))
            self._refs[bearer] = next(sound, "")
        return self._refs[bearer]

    def _recorded(self, reference: Reference) -> list[Bearer]:
        entries = self.scope.resolve(reference).entries
        if not entries and self.register.sisters.kinds:
            entries = self._among_sisters.resolve(reference).entries
        return [self.register.bearers[entry.path] for entry in entries]

    def _spellings(self, bearer: Bearer) -> Iterator[str]:
        yield from _commonest_first(self.register.habits[bearer])
        if not (entry := self.register.entries.get(bearer)):
            yield bearer.ref
            return
        openings = [*_commonest_first(self.register.openings[bearer.kind]), "#"]
        if not (bearer.is_shared or bearer in self.own):
            # From another folder, a bare id would not reach a sister's record.
            openings = []
        for opening in (*openings, f"{quote(PurePath(entry.files[0]).name)}#"):
            yield from (opening + id for id in entry.keys if " " not in id)
        yield from entry.addresses

    def _leads_to(self, ref: str, bearer: Bearer) -> bool:
        pointers = self._loaded.pointers.pointers(self.encoded.element, ref)
        reference = Reference(pointers, bearer.kind)
        if bearer in self.register.entries:
            return self._recorded(reference) == [bearer]
        return bool(pointers) and self.meant(reference) == [bearer]


def point_from_each(edition: Edition, register: Register) -> list[Pointing]:
    """In an order that does not depend on the documents' folders."""
    documents = [
        Pointing(register, loaded, *document)
        for loaded in edition.sources
        for document in loaded.documents
    ]
    for each in documents:
        register.relate(each.survey.listing, each.scope)
        for reference in each.survey.references:
            each.scope.resolve(reference)
    register.prefixes |= common_prefixes(key for each in documents for key in each.scope.loose)
    return sorted(documents, key=lambda each: each.encoded.document.name)


def _commonest_first(counts: Counter[str]) -> list[str]:
    return sorted(counts, key=lambda each: (-counts[each], each))
