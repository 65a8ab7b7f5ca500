"""A sample of a text's pairs of words, from which to tell how much two texts share.

Sketches are stored for what was removed, so the way in which they are made must not change.
"""

import re
import struct
from collections.abc import Iterable
from heapq import nsmallest
from typing import NamedTuple
from zlib import crc32

_SAMPLE = 256
_UNSPACED = "\u0e00-\u0eff\u3040-\u9fff"
_WORD = re.compile(rf"[{_UNSPACED}]|[^\W{_UNSPACED}]+")


class Overlap(NamedTuple):
    of_both: float
    """The share of all their pairs that both texts have."""
    of_shorter: float
    """The share of the shorter text's pairs that the longer has."""


class Sketch(NamedTuple):
    size: int = 0
    """How many different pairs the text has. Its beginning and end count as words."""
    sample: frozenset[int] = frozenset()
    """The lowest of their checksums, so that two texts are sampled at the same pairs."""

    @classmethod
    def of(cls, texts: Iterable[str]) -> "Sketch":
        words = [word.encode() for text in texts for word in _WORD.findall(text.casefold())]
        pairs = set(map(crc32, [*words, b"$"], [0, *map(crc32, words)])) if words else set()
        return cls(len(pairs), frozenset(nsmallest(_SAMPLE, pairs)))

    @classmethod
    def unpack(cls, packed: bytes | memoryview) -> "Sketch":
        numbers = struct.unpack(f"<{len(packed) // 4}I", packed)
        return cls(numbers[0], frozenset(numbers[1:])) if numbers else cls()

    def pack(self) -> bytes:
        return struct.pack(f"<{len(self.sample) + 1}I", self.size, *sorted(self.sample))

    def overlap(self, other: "Sketch") -> Overlap:
        if not (shared := len(self.sample & other.sample)):
            return Overlap(0, 0)
        limit = min((max(s.sample) for s in (self, other) if s.size > _SAMPLE), default=2**32)
        counts = [sum(checksum <= limit for checksum in s.sample) for s in (self, other)]
        return Overlap(shared / (sum(counts) - shared), shared / min(counts))
