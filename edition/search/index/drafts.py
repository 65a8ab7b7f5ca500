"""Making the next folder of the index from an earlier one, whose files it shares."""

import os
import secrets
import shutil
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from django.db import connection

from edition.search.blocks import block_of
from edition.search.contents import Content, unpack_content, unpack_versions
from edition.search.index.engines.base import Ranked, library, ranked_texts
from edition.search.index.inventory import Block, Inventory, Member, SegmentFile
from edition.search.index.positions.writing import SegmentWriter
from edition.search.models import Entry

# In words. A segment is whole in memory while it is made, and each costs every search a little.
SEGMENT_SIZE = 2_000_000
_BATCH = 500

# Its id, its content and its versions.
PackedEntry = tuple[int, bytes | memoryview, bytes | memoryview]


class Addition(NamedTuple):
    """Documents whose ids are higher than any before, with their entries in order."""

    members: Collection[Member]
    entries: Iterable[PackedEntry]


class Draft:
    def __init__(self, home: Path, engine: str, earlier: tuple[Path, Inventory] | None) -> None:
        # Its own, since deleting `derived` takes the lock away from a writer that is at work.
        self.folder = home / f"draft-{secrets.token_hex(4)}"
        self.folder.mkdir()
        self._source, self._inventory = earlier or (home, Inventory())
        segments = {segment.name for segment in self._inventory.segments}
        for file, _ in self._inventory.checksums:
            if file.name not in segments:
                _share(self._source / file.name, self.folder / file.name)
        self._engine, self._segment = engine, SegmentWriter()
        # What the engine has yet to be told.
        self._removed: list[int] = []
        self._added: list[Ranked] = []
        self._is_new = earlier is None

    def remove(self, members: Collection[Member]) -> None:
        self._change_blocks(members)
        for segment in self._inventory.segments:
            first, end = segment.ids
            shared = (min(id + passages, end) - max(id, first) for id, passages, _ in members)
            segment.removed += sum(count for count in shared if count > 0)
        self._removed += (id + n for id, passages, _ in members for n in range(passages))

    def add(self, addition: Addition) -> None:
        """It needs no database."""
        self._change_blocks(addition.members)
        ends = (id + passages for id, passages, _ in addition.members)
        self._inventory.end = max((self._inventory.end, *ends))
        for id, contents in _unpacked(addition.entries):
            self._added.append((id, ranked_texts(contents[""])))
            self._segment.add(id, contents)
            if self._segment.size >= SEGMENT_SIZE:
                self._end_segment()
                self._tell_engine()

    def tidy(self) -> None:
        """Make those segments anew that are half empty, or that are small neighbours.

        Small ones then at least halve from each to the next, so there are few, and a change
        seldom has to write a large one.
        """
        self._end_segment()
        groups: list[list[SegmentFile]] = []
        for segment in self._inventory.segments:
            groups.append([segment])
            while groups[1:] and _are_to_be_joined(*map(_words_left, groups[-2:])):
                groups[-2:] = [groups[-2] + groups[-1]]
        self._inventory.segments = []
        for group in groups:
            if len(group) == 1 and 2 * group[0].removed <= group[0].entries:
                self._inventory.segments += group
                continue
            for id, contents in _unpacked(stored_entries(group[0].ids[0], group[-1].ids[1])):
                self._segment.add(id, contents)
            self._end_segment()
            for segment in group:
                (self.folder / segment.name).unlink(missing_ok=True)

    def finish(self, folder: Path) -> None:
        self._end_segment()
        if self._added or self._removed or self._is_new:
            self._tell_engine()
        # Only now, since Windows cannot delete a link to a segment that a server has open.
        for name in (segment.name for segment in self._inventory.segments):
            if not (self.folder / name).exists():
                _share(self._source / name, self.folder / name)
        self._inventory.write(self.folder)
        self.folder.rename(folder)

    def _end_segment(self) -> None:
        segment, self._segment = self._segment, SegmentWriter()
        if ids := segment.ids:
            name = f"{secrets.token_hex(8)}.positions"
            (self.folder / name).write_bytes(segment.finish())
            made = SegmentFile(name, (ids[0], ids[-1] + 1), segment.size, len(ids))
            self._inventory.segments.append(made)

    def _tell_engine(self) -> None:
        """Between segments, so that the two never need their memory at once."""
        if module := library(self._engine):
            module.write(self.folder, self._removed, self._added)
        self._removed, self._added, self._is_new = [], [], False

    def _change_blocks(self, members: Iterable[Member]) -> None:
        """Those that it has go, and the others come."""
        changed: dict[int, set[Member]] = defaultdict(set)
        for member in members:
            changed[block_of(member.id)].add(member)
        blocks = self._inventory.blocks
        for block, own in changed.items():
            if left := own ^ (blocks.pop(block).members if block in blocks else set()):
                blocks[block] = Block.of(left)


def stored_entries(first: int, end: int) -> Iterator[PackedEntry]:
    rows = Entry.objects.order_by("id").values_list("id", "packed_content", "packed_versions")
    while batch := list(rows.filter(id__gte=first, id__lt=end)[:_BATCH]):
        yield from batch
        first = batch[-1][0] + 1
        # Its cache would fill with pages that are not read again.
        if connection.vendor == "sqlite":
            connection.cursor().execute("PRAGMA shrink_memory")


def _unpacked(entries: Iterable[PackedEntry]) -> Iterator[tuple[int, dict[str, Content]]]:
    for id, edited, versions in entries:
        packed = {**unpack_versions(versions), "": edited}
        yield id, {version: unpack_content(each) for version, each in packed.items()}


def _words_left(group: list[SegmentFile]) -> float:
    return sum(each.words * max(1 - each.removed / each.entries, 0) for each in group)


def _are_to_be_joined(earlier: float, later: float) -> bool:
    return earlier <= 2 * later and earlier + later < SEGMENT_SIZE


def _share(file: Path, link: Path) -> None:
    try:
        os.link(file, link)
    except OSError:
        # Some file systems have no links.
        shutil.copy2(file, link)
