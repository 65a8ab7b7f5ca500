"""The ids by which texts point to rows. None depends on the order of the rows."""

import hashlib
import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Sequence
from unicodedata import normalize

from edition.formats.names import warnings
from edition.formats.names.rows import Entry

# These would mean something else in a pointer.
_UNFIT = re.compile(r"[\s/\\?#%:]+")
_YEAR = re.compile(r"\d{3,4}")


def with_ids(entries: Sequence[Entry]) -> Iterator[tuple[str, Entry]]:
    """A row is left out if an earlier one has its id, or says just the same."""
    given = {_fit(entry.id) for entry in entries}
    namesakes = defaultdict(list)
    for entry in entries:
        if not entry.id:
            namesakes[_slug(entry)].append(entry)
    made: dict[int, str] = {}
    for slug, group in namesakes.items():
        made |= _told_apart(slug, group, given, namesakes)
    rows: dict[str, int] = {}
    for entry in entries:
        id = _fit(entry.id) or made[entry.row.number]
        if (first := rows.setdefault(id, entry.row.number)) != entry.row.number:
            cause = f"row {first} has the id {id} too" if entry.id else f"it repeats row {first}"
            entry.warn(warnings.REPEATED_NAME, f"{cause}, so it was left out")
            continue
        if not entry.id and id != _slug(entry):
            entry.warn(
                warnings.REPEATED_NAME, f"“{entry.name}” has a namesake, and got the id {id}"
            )
        yield id, entry


def _fit(id: str) -> str:
    return _UNFIT.sub("-", id)


def _slug(entry: Entry) -> str:
    """As a record in TEI gets it that has no `xml:id`."""
    letters = re.sub(r"[^\w\s-]", "", normalize("NFKC", entry.name).lower())
    return re.sub(r"[-\s]+", "-", letters).strip("-_") or entry.kind.record


def _told_apart(
    slug: str, group: list[Entry], given: Container[str], slugs: Container[str]
) -> dict[int, str]:
    """By row. No namesake keeps the plain id, or an old pointer might come to mean the other."""
    digests = {entry.row.number: _digest(entry) for entry in group}
    if len(set(digests.values())) == 1 and slug not in given:
        return dict.fromkeys(digests, slug)
    dated = {_digest(entry): f"{slug}-{_mark(entry)}" for entry in group}
    counts = Counter(dated.values())
    usable = {id for id, n in counts.items() if n == 1 and id not in given and id not in slugs}
    return {
        row: dated[digest] if dated[digest] in usable else f"{slug}-{digest}"
        for row, digest in digests.items()
    }


def _mark(entry: Entry) -> str:
    year = _YEAR.search(f"{entry.birth} {entry.death}")
    return year[0] if year else entry.kind.record


def _digest(entry: Entry) -> str:
    return hashlib.sha256(repr(sorted(entry.row.cells.items())).encode()).hexdigest()[:6]
