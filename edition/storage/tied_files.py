"""The files to which a document's ties lead, as rows by which its parallels are found."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from edition.source.documents import Document
from edition.source.parallels import End, Place

_XML = re.compile(r".*\.(xml|tei)", re.IGNORECASE)


class TiedFileRow(NamedTuple):
    """See `models.TiedFile`."""

    group: int
    file: str
    anchor: str
    is_own: bool
    is_whole: bool


def tied_files(document: Document) -> Iterator[TiedFileRow]:
    examples: dict[object, list[End]] = {}
    places: dict[object, list[Place]] = defaultdict(list)
    for tie in document.ties:
        files = {(e.file, e.member): e for e in tie if e.member or _XML.fullmatch(e.file)}
        own = [end.place for end in tie if end.place]
        if len(files) + bool(own) > 1:
            examples.setdefault(key := (frozenset(files), bool(own)), list(files.values()))
            places[key] += own
    for group, (each, ends) in enumerate(examples.items()):
        is_whole = 2 * _share(places[each], document) > 1
        yield from (TiedFileRow(group, e.file, e.id, bool(places[each]), is_whole) for e in ends)


def _share(places: list[Place], document: Document) -> float:
    """How much of the document they cover."""
    starts = [0, *accumulate(len(passage.text) for passage in document.passages)]
    covered = reached = 0
    for place in sorted(places, key=lambda each: each.start):
        start, end = (starts[passage] + offset for passage, offset in (place.start, place.end))
        covered += max(end - max(start, reached), 0)
        reached = max(reached, end)
    return covered / max(starts[-1], 1)
