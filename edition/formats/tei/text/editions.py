"""Whose pages and lines the text follows, where it marks those of several editions or witnesses."""

from collections import Counter, defaultdict
from functools import cached_property

from edition.formats.tei.pointers import pointed_ids
from edition.formats.tei.text.rules.boundaries import text_after
from edition.formats.xml import TEI, Element, text_before
from edition.source.pages import Level
from edition.text.transcript import Place

_LB, _PB = TEI + "lb", TEI + "pb"
# So many breaks, none with white space beside it, show that the file does not write any there.
_HABIT = 8


class Editions:
    def __init__(
        self, texts: list[Element], places: dict[Element, tuple[Place, ...]], witnesses: list[str]
    ) -> None:
        self._first_witness = next(iter(witnesses), None)
        self._texts, self._places = texts, places
        self._has_begun = False

    @property
    def followed(self) -> str:
        """The one whose lines the text has."""
        return self._lines

    def is_followed(self, milestone: Element, line: Place | None) -> bool:
        """For a break that names its edition. `line` is the one that the text stands in."""
        own, places = _editions(milestone), self._places.get(milestone, ())
        followed = self._lines if milestone.tag == _LB else self._pages
        if followed in own and (places or milestone.tag != _PB):
            self._has_begun = True
            return True
        # Another's ink is better than none.
        has_ink = line is not None and line.zones[-1].box is not None
        return bool(places) and not has_ink and (_is_line(places) or not self._has_begun)

    def splits_word(self, milestone: Element) -> bool:
        """Whether it stands between two letters, in a file that elsewhere has spaces at breaks."""
        if milestone in self._places or not text_after(milestone)[:1].isalpha():
            return False
        return self._spaced.isdisjoint(_editions(milestone)) <= (self._count(milestone) < _HABIT)

    def _count(self, milestone: Element) -> int:
        return max(len(self._breaks[edition]) for edition in _editions(milestone))

    @cached_property
    def _breaks(self) -> dict[str, list[Element]]:
        found = defaultdict(list)
        for text in self._texts:
            for milestone in text.iter(_LB, _PB, TEI + "cb"):
                for edition in _editions(milestone) or [""]:
                    found[edition].append(milestone)
        return found

    @cached_property
    def _spaced(self) -> set[str]:
        return {
            edition
            for edition, breaks in self._breaks.items()
            if any(text_before(b)[-1:].isspace() or (b.tail or "")[:1].isspace() for b in breaks)
        }

    def _tally(self, tag: str, placed: bool) -> Counter[str]:
        return +Counter(
            {
                edition: sum(b.tag == tag and (b in self._places or not placed) for b in breaks)
                for edition, breaks in self._breaks.items()
            }
        )

    @cached_property
    def _pages(self) -> str:
        """Of those whose lines have ink, if any, the first witness or the one with most pages."""
        pages, inked = self._tally(_PB, placed=True), self._tally(_LB, placed=True)
        if self._first_witness in (inked or pages):
            return self._first_witness or ""
        return max(pages, key=lambda e: (inked[e], pages[e]), default="") or self._most(inked)

    @cached_property
    def _lines(self) -> str:
        """Lines are counted on their page, and so must be those of its edition."""
        lines = self._tally(_LB, placed=False)
        inked = self._tally(_LB, placed=True)
        if inked and self._pages not in inked:
            return self._most(inked)
        return self._pages or self._most(lines)

    @staticmethod
    def _most(tally: Counter[str]) -> str:
        return max(tally, key=tally.__getitem__, default="")


def names_edition(milestone: Element) -> bool:
    return bool(milestone.get("ed", "").strip() or milestone.get("edRef", "").strip())


def _editions(milestone: Element) -> list[str]:
    return pointed_ids(milestone, "ed", "edRef")


def _is_line(places: tuple[Place, ...]) -> bool:
    return bool(places[0].zones) and places[0].zones[-1].level is not Level.REGION
