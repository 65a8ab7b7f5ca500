"""What a folder of the index has, and how that differs from the database."""

import os
import zlib
from functools import partial
from pathlib import Path
from typing import NamedTuple, Self

from msgspec import DecodeError, Struct, msgpack

from edition.search.blocks import checksums
from edition.search.models import IndexedDocument

_NAME = "inventory"


class Member(NamedTuple):
    """See `models.IndexedDocument`."""

    id: int
    passages: int
    token: int


class Block(Struct, array_like=True):
    checksum: int
    packed_members: bytes

    @classmethod
    def of(cls, members: set[Member]) -> Self:
        return cls(sum(member.token for member in members), msgpack.encode(sorted(members)))

    @property
    def members(self) -> set[Member]:
        return msgpack.decode(self.packed_members, type=set[Member])


class SegmentFile(Struct, array_like=True):
    name: str
    ids: tuple[int, int]
    """The first, and the one after the last."""
    words: int
    entries: int
    removed: int = 0
    """About how many of its entries the database no longer has. A search passes them over."""


class File(NamedTuple):
    name: str
    size: int
    modified: int
    inode: int
    """Since two writes may come within one tick of the clock."""


Checksums = list[tuple[File, int]]


class Inventory(Struct):
    blocks: dict[int, Block] = {}
    segments: list[SegmentFile] = []
    """In the order of their ids."""
    end: int = 0
    """No id that it ever had is as high."""
    checksums: Checksums = []

    def changes(self) -> tuple[set[Member], set[Member]]:
        """The documents that only it has, and those that only the database has."""
        sums = {block: checksum.documents for block, checksum in checksums().items()}
        gone: set[Member] = set()
        new: set[Member] = set()
        for block in sums.keys() | self.blocks.keys():
            own = self.blocks.get(block) or Block.of(set())
            if own.checksum != sums.get(block):
                rows = IndexedDocument.objects.filter(block=block).values_list(*Member._fields)
                had, has = own.members, set(map(Member._make, rows))
                gone |= had - has
                new |= has - had
        return gone, new

    def write(self, folder: Path) -> None:
        self.checksums = _checksums(folder, self.checksums)
        packed = msgpack.encode(self)
        (folder / _NAME).write_bytes(zlib.crc32(packed).to_bytes(4) + packed)


def read_inventory(folder: Path, trusted: Checksums | None = None) -> Inventory | None:
    """None unless every file is as it was written.

    It does not read the files that it is told to trust. Without any, it trusts those that have
    kept their size, time and inode, so that a small change costs little in a large index.
    """
    try:
        stored = (folder / _NAME).read_bytes()
        if int.from_bytes(stored[:4]) != zlib.crc32(stored[4:]):
            return None
        inventory = msgpack.decode(stored[4:], type=Inventory)
        found = _checksums(folder, inventory.checksums if trusted is None else trusted)
        if [(f.name, n) for f, n in found] != [(f.name, n) for f, n in inventory.checksums]:
            # So that no later folder is made from this one by a writer that trusts it.
            (folder / _NAME).unlink()
            return None
    except (OSError, DecodeError):
        return None
    inventory.checksums = found
    return inventory


def files_in(folder: Path, with_inventory: bool = False) -> tuple[File, ...]:
    with os.scandir(folder) as found:
        files = [
            each for each in found if each.is_file() and not each.name.lower().endswith("lock")
        ]
    listed = (each for each in files if with_inventory or each.name != _NAME)
    return tuple(sorted(map(_described, listed)))


def _described(file: os.DirEntry[str]) -> File:
    # Windows may give more bits than MessagePack has room for.
    return File(file.name, file.stat().st_size, file.stat().st_mtime_ns, file.inode() % 2**64)


def _checksums(folder: Path, trusted: Checksums) -> Checksums:
    known = dict(trusted)
    return [(f, known[f] if f in known else _checksum(folder / f.name)) for f in files_in(folder)]


def _checksum(path: Path) -> int:
    checksum = 0
    with path.open("rb") as file:
        for piece in iter(partial(file.read, 2**20), b""):
            checksum = zlib.crc32(piece, checksum)
    return checksum
