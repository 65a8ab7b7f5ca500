"""The numbers of leaves and pages, as catalogues and page breaks spell them."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

FOLIO, PAGE = "folio", "page"

_KINDS = {
    **dict.fromkeys(
        "f ff fo fos fol fols foll folio folios fl leaf leaves bl bll blatt c cc".split(), FOLIO
    ),
    **dict.fromkeys("p pp page pages pag pág s seite seiten".split(), PAGE),
}
_JOINING = frozenset("and to et à und bis e y r v".split())
_TOKEN = re.compile(
    r"(?P<number>\d{1,6})(?: ?(?P<side>recto|verso|[rv])(?:[a-d]?(?:[.:/]?\d+(?!\w))?)(?![^\W\d])"
    r"|(?P<rest>\w*(?:[.:/]\d+)*))(?P<inserted>[*'′]| ?(?:bis|ter)\b(?! *\d))?"
    r"|(?P<word>[^\W\d_]+)|(?P<sign>[,;(\[=]|[-–—])",
    re.IGNORECASE,
)


class Leaf(NamedTuple):
    number: int
    side: str
    """It is r or v, any other letters that follow the number, or nothing."""
    kind: str
    """`FOLIO` or `PAGE`, if its words say."""
    start: int
    end: int
    is_certain: bool
    """Nothing suggests that it counts something else, such as lines, flyleaves or old numbers."""


def leaves_in(text: str) -> list[Leaf]:
    found = list(_leaves(text))
    words = {m["word"].casefold() for m in _TOKEN.finditer(text) if m["word"]}
    is_plain = words <= {*_KINDS, *_JOINING} and not any(leaf.side for leaf in found)
    return [
        leaf._replace(is_certain=leaf.is_certain and (is_plain or bool(leaf.side)))
        for leaf in found
    ]


def _leaves(text: str) -> Iterator[Leaf]:
    kind, last, is_range = "", None, False
    # A word before the first number qualifies them all, and a later one the rest of its clause.
    all_in_doubt = in_doubt = False
    for match in _TOKEN.finditer(text):
        if word := (match["word"] or "").casefold():
            kind = _KINDS.get(word, kind)
            in_doubt |= word not in _KINDS and word not in _JOINING
            all_in_doubt |= in_doubt and last is None
        elif sign := match["sign"]:
            is_range = sign in "-–—"
            in_doubt = (in_doubt or (last is not None and not is_range)) and sign not in ",;"
        else:
            number = int(match["number"])
            side = ((match["side"] or "")[:1] or match["rest"]).lower()
            # As in 123–45.
            is_shortened = is_range and last is not None and number < last
            is_certain = not (all_in_doubt or in_doubt or is_shortened or match["inserted"])
            own = FOLIO if match["side"] else kind
            yield Leaf(number, side, own, *match.span(), is_certain)
            last, is_range = number, False


class Pagination:
    """The pages that the file gives numbers. A number that two of them have means neither."""

    def __init__(self, labels: dict[int, str]) -> None:
        self._by_name: dict[str, list[int]] = defaultdict(list)
        self._by_leaf: dict[tuple[int, str], list[tuple[int, str]]] = defaultdict(list)
        for page, label in labels.items():
            self._by_name[label.casefold()].append(page)
            leaves = leaves_in(label)
            if len(leaves) == 1 and (leaf := leaves[0]).is_certain:
                self._by_leaf[leaf.number, leaf.side].append((page, leaf.kind))

    def named(self, name: str) -> int | None:
        """For a name without figures, such as iir."""
        pages = self._by_name.get(name.casefold(), [])
        return pages[0] if len(pages) == 1 else None

    def page(self, leaf: Leaf) -> int | None:
        number, side = leaf.number, leaf.side
        found = self._by_leaf.get((number, side), [])
        # Some give a recto no letter.
        has_verso = (number, "v") in self._by_leaf
        if not found and leaf.kind != PAGE and (not side or (side == "r" and has_verso)):
            found = self._by_leaf.get((number, "" if side else "r"), [])
        if len(found) != 1 or not leaf.is_certain:
            return None
        page, kind = found[0]
        kind = kind or (FOLIO if has_verso else PAGE)
        return page if leaf.kind in ("", kind) or side not in ("", "r", "v") else None
