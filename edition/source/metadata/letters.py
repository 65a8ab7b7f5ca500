"""A letter, as its `correspDesc` describes it."""

from typing import Final

from msgspec import Struct

from edition.source.dates.date import Date

SENT: Final = "sent"
RECEIVED: Final = "received"


class Party(Struct, array_like=True):
    """A person, a body or a place that a `correspAction` names."""

    name: str
    kind: str = ""
    """Of entity, where the markup or the record tells."""
    is_doubtful: bool = False
    is_inferred: bool = False
    """By the editor: the letter itself does not say so."""
    reference: int | None = None
    """What it points to, as an index among its document's references."""
    entity: str = ""
    """The path that this leads to, once it is linked."""
    uris: list[str] = []
    """The outside identifiers that it gives beside that."""


class Dating(Struct, array_like=True):
    date: Date
    is_inferred: bool = False
    is_span: bool = False
    """It took all this time, and did not happen at some time within it."""


class Action(Struct, array_like=True):
    kind: str
    """`SENT`, `RECEIVED`, or the file's word for another, such as "forwarded"."""
    parties: list[Party]
    datings: list[Dating]

    @property
    def correspondents(self) -> list[Party]:
        return [party for party in self.parties if party.kind != "place"]

    @property
    def places(self) -> list[Party]:
        return [party for party in self.parties if party.kind == "place"]


class Description(Struct, array_like=True):
    """One `correspDesc`."""

    actions: list[Action]
    notes: list[str]

    def merged(self, kind: str) -> Action:
        """All its actions of one kind, as one."""
        actions = [action for action in self.actions if action.kind == kind]
        parties = [party for action in actions for party in action.parties]
        return Action(kind, parties, [dating for action in actions for dating in action.datings])

    @property
    def sent_on(self) -> list[Dating]:
        """Only the dates that can be sorted."""
        return [dating for dating in self.merged(SENT).datings if dating.date.place]


class Neighbour(Struct, array_like=True):
    """The letter before or after another."""

    label: str = ""
    """What `correspContext` calls it."""
    pointers: list[str] = []
    document: str = ""
    """Its id, if the site has it."""
    is_by_date: bool = False


class Neighbours(Struct, array_like=True):
    previous: list[Neighbour] = []
    next: list[Neighbour] = []


class Letter(Struct, array_like=True):
    descriptions: list[Description]
    """Several where it was written on another, or encloses one."""
    context: Neighbours
    """Those that its file names."""
    ids: list[str]
    """The `xml:id`s by which another letter may name it."""
    addresses: list[str]
    """Where its file says that it is published."""
    shares_date: bool
    """Its document's date is its own, and not that of another letter or of a book."""
    date: Date | None = None
    """The one by which it is sorted, once it is linked."""
