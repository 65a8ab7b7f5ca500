"""A document: what its header says, its pages, its text and what the text names."""

from typing import Literal

from msgspec import Struct

from edition.source.pages import Page
from edition.source.passages import Markup, Passage
from edition.source.roles import Role


class Credit(Struct, array_like=True):
    responsibility: str
    names: list[str]


class Metadata(Struct):
    """The header, as plain text. What it does not say is empty."""

    title: str
    subtitle: str = ""
    authors: list[str] = []
    editors: list[str] = []
    credits: list[Credit] = []
    date: str = ""
    """Of the source, not of the edition: a valid `YYYY`, `YYYY-MM` or `YYYY-MM-DD`."""
    language: str = ""
    """A BCP 47 tag."""
    direction: Literal["ltr", "rtl"] = "ltr"
    summary: str = ""
    source: str = ""
    """The book or manuscript, as a citation or a shelf mark."""
    publisher: str = ""
    published: str = ""
    licence: str = ""
    licence_url: str = ""
    """Only ever http or https, like `same_as`."""
    same_as: str = ""
    """Another IIIF manifest of the same source."""


class Heading(Struct, array_like=True):
    """An entry of the table of contents."""

    title: str
    depth: int
    """From 1."""
    passage: int
    page: int | None


class Extent(Struct, array_like=True, gc=False):
    """A stretch of one passage's text."""

    passage: int
    start: int
    end: int


class Mention(Struct, array_like=True):
    """An element of the text that may name something. Its pointers are left unresolved."""

    element: str
    attributes: dict[str, str]
    """By local name."""
    line: int
    """In the source file."""
    role: Role
    text: str
    """As it reads; for a speech, its speaker."""
    extents: list[Extent]
    """One for each of its parts and each passage that it touches, and never none."""


class Document(Struct):
    name: str
    """What its id is made from: a file's or folder's name without suffixes, or an `xml:id`."""
    metadata: Metadata
    pages: list[Page]
    passages: list[Passage]
    markup: list[Markup]
    """One for each passage."""
    contents: list[Heading]
    mentions: list[Mention]
