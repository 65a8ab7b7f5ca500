"""A sample of a text's pairs of words, from which to tell how much two texts share.

Sketches are stored for what was removed, so the way in which they are made must not change.
"""

import re
import struct
from array import array
from bisect import bisect_right
from collections.abc import Iterable, Sequence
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
    sample: Sequence[int] = ()
    """The lowest of their checksums, in order, so that two texts are sampled at the same pairs."""

    @classmethod
    def of(cls, texts: Iterable[str]) -> "Sketch":
        pairs: set[int] = set()
        last = 0
        for text in texts:
            if words := [word.encode() for word in _WORD.findall(text.casefold())]:
                pairs.update(map(crc32, words, [last, *map(crc32, words)]))
                last = crc32(words[-1])
        if pairs:
            pairs.add(crc32(b"$", last))
        return cls(len(pairs), array("I", nsmallest(_SAMPLE, pairs)))

    @classmethod
    def unpack(cls, packed: bytes | memoryview) -> "Sketch":
        numbers = struct.unpack(f"<{len(packed) // 4}I", packed)
        return cls(numbers[0], array("I", numbers[1:])) if numbers else cls()

    def pack(self) -> bytes:
        return struct.pack(f"<{len(self.sample) + 1}I", self.size, *self.sample)

    def overlap(self, other: "Sketch") -> Overlap:
        if not (shared := len(set(self.sample).intersection(other.sample))):
            return Overlap(0, 0)
        limit = min((s.sample[-1] for s in (self, other) if s.size > _SAMPLE), default=2**32)
        counts = [bisect_right(s.sample, limit) for s in (self, other)]
        return Overlap(shared / (sum(counts) - shared), shared / min(counts))
