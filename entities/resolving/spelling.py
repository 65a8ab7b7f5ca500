"""The id that a dangling pointer probably meant."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from difflib import get_close_matches

_CANDIDATES = 3
_SIMILARITY = 0.75
_MAX_LENGTH = 80
# A piece that so many ids have, such as "per" in pers_0001, tells little and costs much.
_COMMON = 200


class Speller:
    """Comparing with every id takes seconds, so only those that share most pieces are compared."""

    def __init__(self, ids: Iterable[str]) -> None:
        self._ids = {id.casefold()[:_MAX_LENGTH]: id for id in sorted(ids)}
        self._holders: dict[str, list[str]] = defaultdict(list)
        for folded in self._ids:
            for piece in _pieces(folded):
                self._holders[piece].append(folded)
        self._known: dict[str, str] = {}

    def nearest(self, id: str) -> str:
        """Or "" if none is near."""
        if id not in self._known:
            folded, shared = id.casefold()[:_MAX_LENGTH], Counter[str]()
            for piece in _pieces(folded):
                shared.update(self._holders.get(piece, [])[:_COMMON])
            candidates = [other for other, _ in shared.most_common(_CANDIDATES)]
            near = get_close_matches(folded, candidates, 1, _SIMILARITY)
            self._known[id] = self._ids[near[0]] if near else ""
        return self._known[id]


def _pieces(text: str) -> list[str]:
    padded = f"  {text} "
    return [padded[start : start + 3] for start in range(len(text) + 1)]
