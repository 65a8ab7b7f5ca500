"""What the files say about persons, places, organisations, objects and works."""

from hashlib import blake2b

from msgspec import Struct, msgpack

from edition.addresses.regions import Region
from edition.source.dates.date import Date
from edition.source.documents import Extent
from edition.source.metadata.letters import Letter
from edition.source.roles import Role

# With this begins the id of a manuscript or a stone, which is described by no record of a list.
CARRIER = "ms:"


class Pointer(Struct, frozen=True, array_like=True, gc=False):
    written: str
    id: str = ""
    file: str = ""
    """The file that it names, if any."""
    uri: str = ""
    """What it means outside the site, in canonical form."""
    based: str = ""
    """What `xml:base` may make of it. This counts only if a record has that address."""
    parts: tuple["Pointer", ...] = ()
    """Of a `@key`, in case it is a list of ids."""


class Reference(Struct, frozen=True, array_like=True, gc=False):
    """All that one element points to."""

    pointers: tuple[Pointer, ...]
    kind: str = ""
    """Of entity, where the element tells."""
    key: Pointer | None = None
    """A `@key` beside the pointers, which counts if they lead to no record."""
    is_speaker: bool = False


class Name(Struct, frozen=True, array_like=True, gc=False):
    text: str
    language: str = ""


class Fact(Struct, array_like=True):
    """One thing known of an entity, such as its birth, or a relation to another."""

    name: str
    """The TEI element's, or the relation's own."""
    text: str = ""
    date: Date | None = None
    reference: Reference | None = None
    line: int = 0
    predicate: str = ""
    """Only for a relation: its IRI, which may be relative to the site."""
    targets: list[str] = []
    """What `reference` leads to, once resolved: entities' paths and outside URIs."""
    is_inverse: bool = False
    """It is stated of the targets, and leads to this entity."""
    kinds: dict[str, str] = {}
    """The kinds of its outside targets, where the markup tells."""


class Statement(Struct, frozen=True, array_like=True, gc=False, order=True):
    """A triple from `xenoData`. Its predicate and object are spelt as in N-Triples."""

    subject: str
    """An IRI without its brackets. Empty for the record or document that holds the statement."""
    predicate: str
    object: str


class Record(Struct, array_like=True):
    kind: str
    id: str
    """Its `xml:id`, or else made from its name."""
    label: str
    keys: list[str] = []
    """What a pointer may call it."""
    line: int = 0
    sort_name: str = ""
    is_group: bool = False
    category: str = ""
    """Such as "museum"."""
    names: list[Name] = []
    facts: list[Fact] = []
    notes: list[str] = []
    point: tuple[float, float] | None = None
    """Latitude and longitude."""
    authorities: list[str] = []
    """Outside URIs of the same thing."""
    links: list[str] = []
    """Web pages about it."""
    statements: list[Statement] = []
    pictures: list[str] = []
    aliases: list[str] = []
    """Those of its pages and pictures by which a pointer may mean it."""
    same_as: Reference | None = None
    """The record that it is to be merged into."""
    carries: list[str] = []
    """The ids of the documents that are written on it."""

    @property
    def is_individual(self) -> bool:
        """Only one human being is born and dies."""
        return self.kind == "person" and not self.is_group

    @property
    def is_carrier(self) -> bool:
        return self.kind == "object" and self.id.startswith(CARRIER)

    @property
    def variants(self) -> list[Name]:
        return [name for name in self.names if name.text != self.label]

    @property
    def language(self) -> str:
        """Of its label."""
        return next((name.language for name in self.names if name.text == self.label), "")


class Relation(Struct, array_like=True):
    subjects: Reference
    fact: Fact
    is_mutual: bool


class Description(Struct, array_like=True):
    """What `xenoData` adds to a record."""

    record: Pointer
    line: int
    names: list[Name]
    authorities: list[str]
    statements: list[Statement]


class Listing(Struct, array_like=True):
    """The shared records of one file, or the records of one document."""

    records: list[Record] = []
    relations: list[Relation] = []
    descriptions: list[Description] = []
    statements: list[Statement] = []


class Mention(Struct, array_like=True, gc=False):
    """A name, a date or a citation in a document."""

    number: int
    """Its index in `Document.mentions`. Those of the header are numbered on from there."""
    text: str
    reference: int | None
    """Its index in `Survey.references`."""
    file: int
    """Its index among the files that the document was read from."""
    line: int
    capacity: str = ""
    """Such as "speaker", "sender", "addressee", "author" or "citation"."""
    date: Date | None = None
    role: Role = Role.MAIN
    extents: list[Extent] = []
    """Empty in the header."""
    before: str = ""
    after: str = ""
    regions: list[Region] = []
    name: str = ""
    """The name in it, where that is not just its text."""
    ref: str = ""
    """Of the smallest citable unit in which it begins, such as 1.22.4."""


class Occurrence(Struct, array_like=True, omit_defaults=True, gc=False):
    """As much of a mention as the page of its entity shows."""

    number: int
    text: str
    extents: list[Extent]
    role: Role = Role.MAIN
    regions: list[Region] = []
    ref: str = ""
    capacity: str = ""

    @classmethod
    def of(cls, m: Mention) -> "Occurrence":
        return cls(m.number, m.text, m.extents, m.role, m.regions, m.ref, m.capacity)


unpack_occurrences = msgpack.Decoder(list[Occurrence]).decode


class Carrier(Struct, array_like=True):
    """A manuscript or a stone, as one document describes it."""

    reference: int
    """Its index in `Survey.references`."""
    record: Record
    is_carrying: bool
    """The document is its text, and not just its description."""


class Survey(Struct, array_like=True):
    """All that one document names, and its own records."""

    listing: Listing
    references: list[Reference]
    mentions: list[Mention]
    is_long: bool
    """So long that two names keep company only where they share a passage."""
    other_ids: list[str] = []
    """Those that it points to and that its file gives to other things than records."""
    carriers: list[Carrier] = []
    letter: Letter | None = None


def digest(*parts: object) -> str:
    return blake2b(msgpack.encode(parts), digest_size=12).hexdigest()


def is_outside(target: str) -> bool:
    """Whether a target is a URI, as opposed to an entity's path."""
    return target.startswith(("http://", "https://"))
