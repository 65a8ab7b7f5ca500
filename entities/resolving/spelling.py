"""The id that a dangling pointer probably meant."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import islice
from os.path import commonprefix

_PUNCTUATION = re.compile(r"[\W_]+")
_SIMILARITY = 0.75
# A half that so many ids share, such as "pers" in pers0001, tells little and costs much.
_COMMON = 200


class Speller:
    """A slip leaves one half of an id whole, so only the ids that share a half are compared."""

    def __init__(self, ids: Iterable[str]) -> None:
        self._ids = {_folded(id): id for id in sorted(ids)}
        self._forwards = sorted(self._ids)
        self._backwards = sorted(folded[::-1] for folded in self._ids)
        self._known: dict[str, str] = {}

    def nearest(self, id: str) -> str:
        """Or "" if none is near."""
        if id not in self._known:
            self._known[id] = self._find(id, folded) if (folded := _folded(id)) else ""
        return self._known[id]

    def _find(self, id: str, folded: str) -> str:
        if folded in self._ids:
            return self._ids[folded]
        half = max((len(folded) - 1) // 2, 1)
        starts = islice(beginning_with(folded[:half], self._forwards), _COMMON)
        ends = islice(beginning_with(folded[::-1][:half], self._backwards), _COMMON)
        candidates = sorted({*starts, *(end[::-1] for end in ends)}, key=lambda c: (len(c), c))
        slips = [self._ids[other] for other in candidates if _is_slip(folded, other)]
        fuller = [self._ids[c] for c in candidates if self._ids[c].startswith((f"{id}-", f"{id}_"))]
        return slips[0] if slips else fuller[0] if len(fuller) == 1 else ""


def beginning_with(start: str, ordered: list[str]) -> Iterator[str]:
    for position in range(bisect_left(ordered, start), len(ordered)):
        if not ordered[position].startswith(start):
            return
        yield ordered[position]


def _folded(id: str) -> str:
    return _PUNCTUATION.sub("", id.casefold())


def _is_slip(one: str, other: str) -> bool:
    """One letter is wrong, two are swapped, or up to two are missing. Another number is no slip."""
    if abs(len(one) - len(other)) > 2:
        return False
    start = len(commonprefix([one, other]))  # noqa: RUF071 (not paths)
    ours, theirs = one[start:][::-1], other[start:][::-1]
    end = len(commonprefix([ours, theirs]))  # noqa: RUF071
    ours, theirs = ours[end:], theirs[end:]
    if ours.isdigit() and theirs.isdigit():
        return False
    wrong = 2 if len(ours) == 2 and ours == theirs[::-1] else len(ours) + len(theirs)
    return wrong <= min(2, (1 - _SIMILARITY) * (len(one) + len(other)))
