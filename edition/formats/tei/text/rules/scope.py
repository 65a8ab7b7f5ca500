"""What the enclosing elements say about the text that the walk is in."""

from msgspec import Struct

from edition.source.passages import Layer
from edition.source.roles import Role


class Scope(Struct, frozen=True, gc=False):
    role: Role = Role.MAIN
    layers: int = Layer.ALL
    undeleted: int = 0
    """Inside a deletion, the layers that its text would have without it."""
    is_restored: bool = False
    """It stands, though it may be within a deletion."""
    in_word: bool = False
    in_initial: bool = False
    is_lost: bool = False
    """It was once on the page, and the editor has restored it."""
    keeps_space: bool = False
    is_copy: bool = False
    """It is read a second time, for `@copyOf` or a witness, and is not where its pointers say."""
    is_placeless: bool = False
    """Nor is it on the line that the text stands in."""
    is_detached: bool = False
    """Its page and line breaks are not followed."""
    is_attested: bool = False
    """It is a reading that names witnesses."""
    in_variant: bool = False
    """It is a reading other than the lemma."""
