"""Where a word that is tagged as one begins and ends."""

from msgspec.structs import replace

from edition.formats.tei.text.rules import boundaries
from edition.formats.tei.text.rules.moves import Moves
from edition.formats.tei.text.rules.parts import Parts
from edition.formats.tei.text.writing import Writer
from edition.formats.xml import Element
from edition.source.passages import Layer
from edition.text.moving import Stretch

_APOSTROPHES = ("'", "’", "ʼ")


class Tokens:
    def __init__(self, out: Writer, ids: dict[str, Element], moves: Moves) -> None:
        self._out, self._moves, self._parts = out, moves, Parts(ids)
        self._ends: dict[Element, int] = {}
        """Of the words that point to a further part, as indexes of events."""
        self._last: tuple[Element, int] | None = None
        self._far_parts: dict[Element, tuple[int, int]] = {}
        """Where each begins, and where the part before it ends."""

    def begin(self, token: Element, name: str) -> None:
        out = self._out
        if boundaries.clings(token):
            out.transcript.cling(out.scope.role)
        if name != "w":
            return
        if self._last and _is_elided(self._last[0]):
            out.transcript.close_up(out.scope.role, kept=Layer.WRITTEN)
        if (earlier := self._parts.earlier(token)) is not None:
            self._continue(token, earlier)
        if not out.scope.in_word:
            out.scope = replace(out.scope, in_word=True)

    def _continue(self, word: Element, earlier: Element) -> None:
        transcript = self._out.transcript
        end = self._last[1] if self._last and self._last[0] is earlier else self._ends.get(earlier)
        if end is None or transcript.go_on(self._out.scope.role, end):
            return
        # Only a pointer can say that parts belong together over other words. With `@part`, EpiDoc
        # marks what is left of two words on either side of a gap.
        if earlier.get("next"):
            self._far_parts[word] = len(transcript.events), end

    def end(self, word: Element) -> None:
        out = self._out
        index = len(out.transcript.events)
        self._last = word, index
        if self._far_parts and (far := self._far_parts.pop(word, None)):
            self._moves.join(Stretch(far[0], index), far[1])
            index = far[1]
        if word.get("next"):
            self._ends[word] = index
        is_elided = _is_elided(word)
        if is_elided and not "".join(word.itertext()).rstrip().endswith(_APOSTROPHES):
            out.write(_APOSTROPHES[0], out.visible & Layer.EDITED)
        if boundaries.abuts_next_word(word):
            out.end_word(Layer.WRITTEN if is_elided else Layer.ALL)


def _is_elided(word: Element) -> bool:
    return "elision" in word.get("rend", "")
