"""Whose word each word is: a document's versions, its witnesses, and its apparatus."""

from typing import Literal

from msgspec import Struct

# What a witness's text has where the apparatus does not say what it reads, and where it is lacking.
UNKNOWN_READING = "[?]"
LACUNA = "[…]"


class Version(Struct, array_like=True):
    """A selection of the text, as a layer is: one witness, one level, or a translation."""

    id: str
    kind: Literal["witness", "level", "translation"]
    label: str
    position: int
    """That of its bit in `Run.layers`."""
    language: str = ""
    """Of a translation that states one."""
    first_passage: int = 0
    has_own_pages: bool = False
    """The pages of the edited text are not its own. `Passage.traces` say where its words are."""

    @property
    def layer(self) -> int:
        return 1 << self.position


class Authority(Struct, array_like=True):
    """A witness, a hand or an editor that the apparatus names."""

    id: str
    siglum: str
    raised: str = ""
    """The part of the siglum that is printed above the line, as the ac of Mac."""
    description: str = ""
    is_witness: bool = True


class Entry(Struct, array_like=True):
    """An entry of the apparatus. Its readings are the tags inside the one that has this."""

    number: int
    key: str = ""
    """The reference of its lemma."""
    is_conjecture: bool = False
    """No witness has its lemma."""


class Ink(Struct, array_like=True, gc=False):
    """Where one witness has a reading."""

    witness: str
    page: int
    zone: str


class Reading(Struct, array_like=True):
    """The lemma of an entry, one of its variants, or a remark on a witness."""

    witnesses: list[str]
    editors: list[str]
    """Both by `Authority.id`."""
    remark: str = ""
    """What it is, where its words do not show that: such as "om." or "secl."."""
    is_first: bool = True
    """No note that introduces it stands before it."""
    ink: list[Ink] = []


class Lemma(Struct, array_like=True, gc=False):
    """The stretch of a passage that an entry is about. It is empty where words are only added."""

    start: int
    end: int
    entry: int
    is_conjecture: bool = False


class Variant(Struct, array_like=True, gc=False):
    """The stretch of a passage that is a reading in the apparatus."""

    start: int
    end: int
    entry: int
    sigla: str


class Trace(Struct, array_like=True, gc=False):
    """A stretch that a witness has on a page of its own."""

    start: int
    end: int
    layers: int
    page: int
    zone: str
    """It is "" where only the page is known."""
