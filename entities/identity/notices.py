"""What the editor is told about ids and addresses."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from shlex import quote

from edition.models import Document
from edition.source.problems import Notice
from edition.source.sources import without_suffixes
from entities import warnings
from entities.identity.book import AddressBook
from entities.identity.paths import address, natural_path
from entities.identity.profiles import Listed
from entities.models import Inclusion
from entities.records import Record


def passing_notices(
    book: AddressBook,
    records: Mapping[Listed, Record],
    paths: Mapping[Listed, str],
    files: Mapping[str, str],
) -> Iterator[Notice]:
    """These are given once. `files` has the file of each document."""
    for record, old in book.replaced.items():
        was, now = f"“{old.label}”", f"“{record.label}”"
        now = "a namesake" if now == was else now
        detail = f"{record.id} was {was} and is now {now}, at {address(paths[record])}"
        file = Path(files.get(record.document) or record.file)
        yield Notice(warnings.RECORD_REPLACED, file, records[record].line or None, detail)
    ids = defaultdict(set)
    for record in records if book.numbered else ():
        ids[record.document, record.kind, record.id].add(paths[record])
    for record in book.numbered:
        path, natural = paths[record], natural_path(record)
        # While another record has the same id, a standing warning says so.
        is_told = len(ids[record.document, record.kind, record.id]) > 1
        if record.xml_id and path != natural and not (is_told or records[record].same_as):
            earlier = book.rows.get(natural)
            whose = f"belongs to “{earlier.holder.label}”" if earlier else "was withdrawn"
            detail = f"{record.id} is {address(path)}, since {address(natural)} {whose}"
            file = Path(files.get(record.document) or record.file)
            yield Notice(warnings.RECORD_ID_REUSED, file, records[record].line or None, detail)


def id_clashes(paths: Mapping[Listed, str], lines: Mapping[Listed, int]) -> Iterator[Notice]:
    """These stand for as long as two lists have one id for two entities."""
    namesakes, commands = defaultdict(list), cache(_commands)
    for record in paths:
        namesakes[record.kind, record.id].append(record)
    for records in (records for records in namesakes.values() if len(records) > 1):
        first = min(
            records, key=lambda record: (paths[record] != natural_path(record), paths[record])
        )
        for record in records:
            if paths[record] != paths[first]:
                detail = f"{record.id} is {paths[record]}{commands(first.file, record.file)}"
                yield Notice(warnings.RECORD_ID_TAKEN, Path(record.file), lines[record], detail)


def _commands(old: str, new: str) -> str:
    """How to let one list take the place of another, where `remove` can take out just that."""
    name, new_name = (without_suffixes(Path(file).name) for file in (old, new))
    if Inclusion.objects.filter(file=old).exists() or Document.objects.filter(id=name).exists():
        return f", since {old} has that id too"
    # `remove` takes out every list of that name.
    again = f", then `bifolium ingest {quote(new)}`" if name == new_name else ""
    return f". If this list replaces {old}, run `bifolium remove {quote(name)}`{again}"
