"""What an element's content means for the way it opens."""

from collections.abc import Iterator, Sequence

import regex
from django.utils.translation import gettext

from edition.formats.tei.elements import BLOCKS
from edition.source.passages import Layer, Passage, Run, Tag
from edition.source.roles import Role

_FARTHEST = 200
# Speech is also opened with a dash.
_OWN_MARK = regex.compile(r"\s*[\p{Quotation_Mark}–—―]")
_MARK_BEFORE = regex.compile(r"(?r)(?:[\"“”„‘‚「『]|[«»‹›]\s?)\Z")


class Lookahead:
    """Each method is about the element that opens at an index of one passage's events."""

    def __init__(self, passage: Passage, events: Sequence[Tag | int | None], layer: int) -> None:
        self._passage, self._events, self._layer = passage, events, layer

    def other_form(self, index: int) -> str:
        """What a choice has in the layer that is not shown, as its tooltip."""
        written, read, own = (
            " ".join(self._text(self.runs(index, layer, Role.MAIN)).split())
            for layer in (Layer.DIPLOMATIC, Layer.READING, self._layer)
        )
        if self._layer == Layer.DIPLOMATIC or own == written != read:
            return read and gettext("Read: %(words)s") % {"words": read}
        return written and gettext("Written: %(words)s") % {"words": written}

    def lacks_quotation_marks(self, index: int, role: Role) -> bool:
        """Some editors tag a quotation in place of its marks, and some as well as them."""
        runs = self.runs(index, self._layer, role)
        text = self._text(runs)
        tags = (event for event in self._inside(index) if isinstance(event, Tag))
        if not text.strip() or any(tag.name in BLOCKS and tag.role is role for tag in tags):
            return False
        before = _MARK_BEFORE.match(self._passage.text, 0, runs[0].start)
        return not (before or _OWN_MARK.match(text))

    def is_empty(self, index: int) -> bool:
        return next(self._inside(index), None) is None

    def _inside(self, index: int) -> Iterator[Tag | int]:
        depth = 1
        for event in self._events[index + 1 : index + _FARTHEST]:
            if event is not None:
                depth += isinstance(event, Tag)
                yield event
            elif not (depth := depth - 1):
                return

    def runs(self, index: int, layer: int, role: Role | None = None) -> list[Run]:
        runs = (self._passage.runs[e] for e in self._inside(index) if isinstance(e, int))
        return [run for run in runs if run.layers & layer and role in (None, run.role)]

    def _text(self, runs: list[Run]) -> str:
        return "".join([self._passage.text[run.start : run.end] for run in runs])
