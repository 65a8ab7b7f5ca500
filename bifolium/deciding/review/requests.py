"""What the pages send, as JSON."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

Word = Annotated[str, Meta(max_length=2000, pattern=r"^[^\x00]*$")]
Number = Annotated[int, Meta(ge=0, lt=2**31)]
Keys = Annotated[list[Word], Meta(max_length=200)]
Element = Literal["persName", "placeName", "orgName", "objectName", "date"]


class Meaning(Struct):
    """What some words are: an entity, a record that is to be made, or a date."""

    element: Element
    entity: Word = ""
    record: dict[str, Word] | None = None
    when: Word = ""


class Request(Struct, tag_field="action", kw_only=True):
    group: Word = ""
    shown: Keys = []
    """The proposals whose state the page wants to be told."""


class Decide(Request, tag="decide"):
    verdict: Literal["accept", "reject", "reopen"]
    keys: Keys = []
    size: Number | None = None
    """For all in the group that are undecided: how many proposals the editor was told it has."""
    meaning: Meaning | None = None


class Tag(Request, tag="tag"):
    document: Word
    wording: Word
    start: Number
    end: Number
    meaning: Meaning


class Discard(Request, tag="discard"):
    decision: Number


class Undo(Request, tag="undo"):
    pass


class Publish(Request, tag="publish"):
    """It asks how far publishing has come."""

    again: bool = False
    """Also for the documents that could not be read."""


Action = Decide | Tag | Discard | Undo | Publish
