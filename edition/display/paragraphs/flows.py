"""Gathering a stream of text into paragraphs."""

from collections.abc import Callable
from itertools import takewhile
from operator import itemgetter

import regex
from msgspec import Struct
from msgspec.structs import replace

from edition.display.paragraphs.blocks import Block, Gap, Inline, Lines, Paragraph, Piece
from edition.source.roles import Role
from edition.text.transcript import HYPHENS
from edition.text.words import LETTER, UNSPACED

_REST_OF_WORD = regex.compile(rf"[[{LETTER}\d]--[{UNSPACED}]]*", regex.VERSION1)
_VERSE, _VERSES = {"l", "speaker", "stage"}, 20
_UNBROKEN = ("list", "row", "table")


class Flow:
    """The main text, or one thing that stands aside from it.

    A paragraph ends where the layer has white space, and not where an element ends. So a word
    that is split between two blocks stays whole, in the paragraph where it began.
    """

    def __init__(
        self, role: Role, root: Block, keeps_lines: bool, announce: Callable[[], None] | None = None
    ) -> None:
        self.role, self.root = role, root
        self.gap = Gap.PARAGRAPH
        self.page: int | None = None
        self._keeps_lines, self._announce = keeps_lines, announce
        self._paragraph = Paragraph(Lines.RUN_ON, None)
        self._block: Block | None = None
        self._last = ""
        self._waiting: list[Piece] = []
        self._is_interrupted = False
        self._entries: list[tuple[int, Block]] = []
        """Those of the apparatus that wait for the end of a paragraph."""
        self._verses = 0

    def part(self, gap: int) -> None:
        if gap > self.gap:
            self.gap = gap

    def begin(self) -> None:
        """Make this flow known to the one that it stands aside from. An empty one never is."""
        if announce := self._announce:
            self._announce = None
            announce()

    def lead(self, sign: Piece) -> None:
        """Put a sign before the next word."""
        self._waiting.append(sign)

    def follow(self, sign: Piece) -> None:
        """Put a sign after the last word, unless its paragraph is over."""
        self.begin()
        (self._waiting if self.is_between_paragraphs else self._paragraph.pieces).append(sign)

    def close_sign(self, opening: Piece, closing: Piece) -> None:
        """The second of a pair whose first was led. A pair around nothing is not shown."""
        if opening in self._waiting:
            self._waiting.remove(opening)
        else:
            self._paragraph.pieces.append(closing)

    def hyphenate(self) -> None:
        """The word goes on in the next line."""
        if self._last and self._last[-1] not in HYPHENS:
            self._paragraph.pieces.append(Piece("-"))

    def gather(self, number: int, entry: Block) -> None:
        self._entries.append((number, entry))

    def interrupt(self, aside: Block) -> None:
        self.begin()
        aside.place()
        self._is_interrupted = True

    @property
    def is_between_paragraphs(self) -> bool:
        return self.gap == Gap.PARAGRAPH

    def write(self, piece: Piece, block: Block, lines: Lines) -> None:
        # The source has one space for both sides of something that has no text, such as a gap.
        gap, self.gap = self.gap, Gap.NONE if piece.text else min(self.gap, Gap.SPACE)
        if gap == Gap.PARAGRAPH and self._goes_on(piece.text, lines):
            gap = Gap.LINE
        elif gap and self._is_stray(piece.text, block):
            gap, block = Gap.NONE, self._block or block
        elif gap and self._ends_paragraph(gap, block):
            self._open(block, lines)
            gap = Gap.NONE
        if gap == Gap.LINE and self._keeps_lines:
            gap = Gap.BREAK
        pieces = self._paragraph.pieces
        (self._waiting[0] if self._waiting else piece).gap = gap
        if self._waiting:
            pieces += self._waiting
            self._waiting = []
        last, self._last, self._block = self._last, piece.text, block
        if not gap and piece.text and last and not pieces[-1].text and _rest_of_word(last[-1]):
            self._finish_word(piece)
        else:
            pieces.append(piece)

    def close(self) -> None:
        """Notes that no word follows still need their calls."""
        if any(sign.note for sign in self._waiting):
            self.root.add(Paragraph(Lines.RUN_ON, None, self._waiting))
            self._waiting = []
        if self._entries:
            self._place_entries(self.root)

    def _place_entries(self, holder: Block) -> None:
        entries: list[Block | Paragraph] = [
            entry for _, entry in sorted(self._entries, key=itemgetter(0))
        ]
        holder.add(Block("apparatus", holder, children=entries, is_placed=True))
        self._entries, self._verses = [], 0

    def _end_paragraph(self, following: Block) -> None:
        """An apparatus stands under its paragraph, or under some twenty verses."""
        last = self._block or self.root
        around = set(following.lineage())
        holder = next((block for block in last.lineage() if block in around), self.root)
        self._verses += 1
        goes_on = {last.name, following.name} <= _VERSE and holder.name != "text"
        is_same_poem = goes_on and not any(
            block.name == "div"
            for block in takewhile(lambda each: each is not holder, last.lineage())
        )
        if holder.name not in _UNBROKEN and not (is_same_poem and self._verses < _VERSES):
            self._place_entries(holder)

    def _open(self, block: Block, lines: Lines) -> None:
        self.begin()
        if self._entries:
            self._end_paragraph(block)
        self._paragraph = Paragraph(lines, self.page)
        self._last, self._is_interrupted = "", False
        block.add(self._paragraph)

    def _ends_paragraph(self, gap: int, block: Block) -> bool:
        if gap == Gap.PARAGRAPH or block is not self._block:
            return True
        return self._is_interrupted and self._keeps_lines and gap == Gap.LINE

    def _is_stray(self, text: str, block: Block) -> bool:
        """Punctuation that stands between two verses belongs to the first."""
        last = self._block
        follows_verse = last is not None and last.name == "l" and last.parent is block
        return follows_verse and bool(text) and not text.strip(".,;:!?)]”’—")

    def _goes_on(self, text: str, lines: Lines) -> bool:
        """A sentence that runs from one region or page into the next."""
        return (
            lines is self._paragraph.lines is Lines.JUDGED
            and not (self._keeps_lines or self._is_interrupted)
            and text[:1].islower()
            and (self._last[-1:].isalpha() or self._last.endswith((",", ";")))
        )

    def _finish_word(self, piece: Piece) -> None:
        """Signs that fell inside a word move to its end."""
        pieces, rest = self._paragraph.pieces, _rest_of_word(piece.text)
        if rest:
            last_text = next(i for i in reversed(range(len(pieces))) if pieces[i].text)
            moved = Piece(rest, inlines=piece.inlines)
            if source := piece.source:
                cut = (
                    source.end if rest == piece.text else min(source.start + len(rest), source.end)
                )
                moved.source, piece.source = replace(source, end=cut), replace(source, start=cut)
            pieces.insert(last_text + 1, moved)
            piece.text = piece.text[len(rest) :]
        if piece.text:
            pieces.append(piece)


class Frame(Struct, eq=False):
    """What the open elements mean for the text inside them."""

    flow: Flow
    block: Block
    lines: Lines = Lines.RUN_ON
    inlines: tuple[Inline, ...] = ()
    rewrite: Callable[[str], str] | None = None
    """What the Leiden layer makes of the text, such as dots under its letters."""
    is_embedded: bool = False
    """It is a formula or the like, which is shown in place of its text."""


def _rest_of_word(text: str) -> str:
    match = _REST_OF_WORD.match(text)
    return match[0] if match else ""
