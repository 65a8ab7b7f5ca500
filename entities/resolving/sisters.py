"""The records that other documents have for themselves, in a header or at the back."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from functools import cache, cached_property
from pathlib import PurePath

from django.db.models import Q, QuerySet
from msgspec import Struct, msgpack

from entities.models import Entity, Survey
from entities.records import Listing, Record, digest
from entities.resolving.directory import Entry, Index, entry_of

# What a question begins with. No file's name has a slash.
_ID, _FOLDER, _MERGED = "id/", "folder/", "merged/"


class Files(Struct, array_like=True):
    own: list[str]
    """The document's, then any others that its mentions stand in."""
    lists: list[str]
    """The shared lists that came with it."""


class _SurveyHead(Struct, array_like=True):
    listing: Listing


def own_listing(packed_survey: bytes | memoryview) -> Listing:
    return msgpack.decode(packed_survey, type=_SurveyHead).listing


def own_records(listing: Listing, packed_paths: bytes | memoryview) -> dict[str, Record]:
    return dict(zip(msgpack.decode(packed_paths), listing.records, strict=True))


class SisterRecords:
    """Those of the whole site, read when they are first asked for."""

    def __init__(self, merged: Mapping[str, Entry]) -> None:
        """`merged` has the survivor of each of them that is merged, by its path."""
        self.merged = merged
        self.in_file: Callable[[str], Index] = cache(self._in_file)
        self.state: Callable[[str], str] = cache(self._state)

    def with_id(self, id: str) -> list[Entry]:
        return self._all.by_key.get(id, [])

    def kinds_in(self, folder: str) -> set[str]:
        return self._kinds.get(folder, set())

    def _in_file(self, name: str) -> Index:
        return Index(_entries(Survey.objects.filter(name=name)))

    def _state(self, question: str) -> str:
        """A digest of the answer, by which a document knows that it has to be linked again."""
        if question.startswith(_FOLDER):
            return digest(sorted(self.kinds_in(question.removeprefix(_FOLDER))))
        if question.startswith(_MERGED):
            return digest(self.merged.get(question.removeprefix(_MERGED)))
        if question.startswith(_ID):
            entries = self.with_id(question.removeprefix(_ID))
            return digest([(e.path, e.label, e.files, self.merged.get(e.path)) for e in entries])
        by_key = self.in_file(question).by_key
        return digest(by_key, [self.merged.get(e.path) for each in by_key.values() for e in each])

    @cached_property
    def _entries(self) -> list[Entry]:
        """A document that has just come has no entities yet, and a merged record has none."""
        unwritten = Survey.objects.filter(
            Q(pk__in=Survey.objects.filter(version="").values("pk"))
            | Q(pk__in=Survey.objects.filter(has_merges=True).values("pk"))
        )
        stored = Entity.objects.exclude(document=None).exclude(document__in=unwritten.values("pk"))
        decoded = map(msgpack.Decoder(Entry).decode, stored.values_list("packed_entry", flat=True))
        return sorted((*decoded, *_entries(unwritten)), key=lambda entry: entry.path)

    @cached_property
    def _all(self) -> Index:
        return Index(self._entries)

    @cached_property
    def _kinds(self) -> dict[str, set[str]]:
        kinds = defaultdict(set)
        for file, kind in {(entry.files[0], entry.kind) for entry in self._entries if entry.keys}:
            kinds[folder_of(file)].add(kind)
        return kinds


class Sisters:
    """What one document asks of the others. It depends on the answers, also on empty ones."""

    def __init__(self, records: SisterRecords) -> None:
        self._records, self.merged = records, records.merged
        self._questions: dict[str, None] = {}

    def in_file(self, name: str) -> Index:
        self._questions[name] = None
        return self._records.in_file(name)

    def with_id(self, id: str) -> list[Entry]:
        self._questions[_ID + id] = None
        return self._records.with_id(id)

    def is_merged(self, path: str) -> bool:
        """Of one of its own records, which the `@sameAs` of others' may decide."""
        self._questions[_MERGED + path] = None
        return path in self.merged

    def kinds_in(self, folder: str) -> set[str]:
        self._questions[_FOLDER + folder] = None
        return self._records.kinds_in(folder)

    @property
    def dependencies(self) -> list[tuple[str, str]]:
        return [(question, self._records.state(question)) for question in self._questions]


def folder_of(file: str) -> str:
    return str(PurePath(file).parent)


def _entries(surveys: QuerySet[Survey]) -> Iterator[Entry]:
    with_records = surveys.exclude(packed_paths=msgpack.encode([])).order_by("pk")
    rows = with_records.values_list("packed_files", "packed_paths", "packed")
    for files, paths, packed in rows.iterator(100):
        for path, record in own_records(own_listing(packed), paths).items():
            yield entry_of(path, record, msgpack.decode(files, type=Files).own[:1])
