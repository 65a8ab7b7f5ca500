"""A line, a word or a character under review."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from edition.review.ink_lines import InkLine
from edition.review.models import Mark, Verdict
from edition.source.geometry import Box
from edition.source.pages import Level, Zone
from edition.text.words import WORD

DOUBTFUL_BELOW = 0.6


@dataclass(eq=False)
class Item:
    zone: Zone
    """As the file has it."""
    parent: "Item | None"
    found: Box | None
    """Where alignment put it. The file may have been given the mended box since."""
    box: Box | None
    verdict: str = Verdict.UNCHECKED
    certainty: float | None = None
    dragged: bool = False
    given: InkLine | None = None
    """The ink that a line was given, where that is not the file's."""
    repeat: int = 0
    """See `Mark.repeat`."""
    mark: Mark | None = None
    children: list["Item"] = field(default_factory=list)

    @property
    def line(self) -> "Item":
        return self.parent.line if self.parent else self

    def family(self) -> Iterator["Item"]:
        """Itself, and all that is in it."""
        yield self
        for child in self.children:
            yield from child.family()

    @property
    def ink(self) -> InkLine | None:
        """Its box, with its outline and baseline stretched to that."""
        if self.box is None:
            return None
        return (self.given or InkLine.of(self.zone) or InkLine(self.box)).stretched(self.box)

    @property
    def state(self) -> tuple[object, ...]:
        """All that an editor can change."""
        return self.box, self.given, self.verdict, self.certainty, self.dragged

    def move(self, box: Box | None, certainty: float | None = None) -> None:
        """To a place of which no editor has said anything."""
        self.box, self.certainty = box, certainty
        self.verdict, self.dragged, self.given = Verdict.UNCHECKED, False, None

    def unplace(self) -> None:
        for item in self.family():
            item.move(None)

    @property
    def is_confirmed(self) -> bool:
        """Whether an editor has vouched for it, or for something in it. It is then not moved."""
        if self.verdict == Verdict.WRONG or not self.box:
            return False
        is_own = self.verdict == Verdict.CORRECT or self.dragged
        return is_own or any(child.is_confirmed for child in self.children)

    @property
    def is_wrong(self) -> bool:
        """By its own verdict or, for want of one, by that on what it is in."""
        if self.verdict == Verdict.UNCHECKED and self.parent:
            return self.parent.is_wrong
        return self.verdict == Verdict.WRONG

    @property
    def is_doubtful(self) -> bool:
        is_unsure = self.certainty is not None and self.certainty < DOUBTFUL_BELOW
        is_unjudged = self.verdict == Verdict.UNCHECKED and not self.is_confirmed
        return bool(self.box) and is_unsure and is_unjudged

    @property
    def is_word(self) -> bool:
        """Punctuation has word zones too."""
        text = self.zone.text
        return self.zone.level is Level.WORD and (
            bool(WORD.search(text)) or any(map(str.isalnum, text)) or text in ("⁊", "&")
        )
