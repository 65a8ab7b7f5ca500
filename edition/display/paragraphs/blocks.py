"""Text that is composed but not yet HTML.

TEI lets almost anything nest in anything, and HTML does not. So blocks hold only blocks and
paragraphs, paragraphs hold only pieces, and each piece carries its own inline elements. However
the source nests, what is written from this is valid.
"""

from collections.abc import Iterator
from enum import Enum, auto
from typing import Final

from msgspec import Struct

from edition.source.documents import Extent


class Gap:
    """What stands before a piece, from the least to the most."""

    NONE: Final = 0
    SPACE: Final = 1
    LINE: Final = 2
    """A line of the source ends, and the text runs on."""
    BREAK: Final = 3
    """A line ends here too."""
    PARAGRAPH: Final = 4


class Lines(Enum):
    """What becomes of the source's line ends in a paragraph of the reading layer."""

    RUN_ON = auto()
    KEPT = auto()
    JUDGED = auto()
    """The markup tells only of the layout, so it may be prose or verse."""
    VERSE = auto()
    """It has been judged to be verse."""


class Inline(Struct, eq=False, gc=False):
    """An inline element. Neighbouring pieces that carry the same one share its tags."""

    opening: str
    closing: str = "</span>"


class Piece(Struct, eq=False):
    """Some text, or a sign that stands between words and adds no character to them."""

    text: str = ""
    gap: int = Gap.NONE
    inlines: tuple[Inline, ...] = ()
    sign: str = ""
    """As HTML. If the piece has text too, this is shown instead."""
    note: "Block | None" = None
    """What it calls."""
    source: Extent | None = None
    """Where its text stands in the passages, if a script is to mark it."""


class Paragraph(Struct, eq=False):
    lines: Lines
    page: int | None
    pieces: list[Piece] = []


class Block(Struct, eq=False):
    name: str
    """A TEI element's, or one of our own."""
    parent: "Block | None" = None
    attributes: dict[str, str] = {}
    """For HTML, and not yet escaped."""
    depth: int = 0
    children: list["Block | Paragraph"] = []
    is_placed: bool = False
    label: str = ""
    """Of a section or a field of a description, as HTML..."""
    remark: str = ""
    """...and what its attributes say."""

    def place(self) -> None:
        """A block joins its parent only once it has something to show."""
        if not self.is_placed and self.parent:
            self.is_placed = True
            self.parent.add(self)

    def add(self, child: "Block | Paragraph") -> None:
        self.place()
        self.children.append(child)

    def head(self, sign: str) -> None:
        """Give it a heading that is not the source's, which is shown only if its text is."""
        heading = Paragraph(Lines.RUN_ON, None, [Piece(sign=sign)])
        self.children.append(Block("p", self, {"class": "supplied-head"}, children=[heading]))

    def lineage(self) -> Iterator["Block"]:
        """Itself, and the blocks around it."""
        block: Block | None = self
        while block:
            yield block
            block = block.parent

    def paragraphs(self) -> Iterator[Paragraph]:
        for child in self.children:
            if isinstance(child, Block):
                yield from child.paragraphs()
            else:
                yield child
