"""What a view tells the composer: which text to show, and where it leads."""

from collections.abc import Callable, Collection, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from edition.display.paragraphs.blocks import Inline
from edition.source.conventions import DOCUMENTARY, Convention
from edition.source.documents import Extent
from edition.source.roles import Role
from edition.source.versions import Authority


class Target(NamedTuple):
    url: str
    title: str


class Placing(NamedTuple):
    """How the text in one zone is tied to the image."""

    line: Inline | None
    sign: str
    """What stands before the line, as HTML."""
    word: Inline | None


class Surroundings(NamedTuple):
    layer: int
    roles: Collection[Role]
    direction: str
    marks: Sequence[Extent]
    entities: Mapping[int, Sequence[Target]]
    """By mention."""
    address: str
    """Of the reading view, which finds the target of a cross-reference."""
    anchors: Collection[str] = ()
    """The `xml:id`s that a cross-reference from elsewhere leads to."""
    other_file: Callable[[str, str], str] | None = None
    """The address of the document that a file of the edition is, given the file and an id in it."""
    convention: Convention = DOCUMENTARY
    authorities: Mapping[str, Authority] = MappingProxyType({})
    leaf_mark: Callable[[str, int | None], str] | None = None
    """For a page of the witness that is shown, from its label and its number."""
    unit_address: Callable[[str, str], str] | None = None
    """From a reference and the name of its numbering. Without it, no numbers are shown."""
    lemma_address: Callable[[str], str] | None = None
    """Of the search for a lemma. With it, each word has its lemma and grammar beneath it."""
    page_mark: Callable[[int], str] | None = None
    page_address: Callable[[int], str] | None = None
    """For the folios that a description names."""
    picture: Callable[[int, str], str | None] | None = None
    """The address of a crop of a page's zone."""
    tells_offsets: bool = False
    """Each stretch of text follows a comment that says where it stands, for a script to mark it."""
    placings: Mapping[str, Placing] | None = None
    """By zone. With them the text is shown as one page's, with what is around it in place."""
