"""What is stored to count the hits of a passage, and the lexicons of a document."""

from collections.abc import Iterable, Mapping

from msgspec import Struct, msgpack

from edition.source.compression import compressed, expanded
from edition.source.roles import Role
from edition.source.units import Section

# The name of the lexicon that has them.
LEMMAS = "lemmas"


def spellings_for(stemmer: str) -> str:
    """The name of the lexicon that has a language as it is written, since stemmers need that."""
    return f"spellings {stemmer}"


class Place(Struct, frozen=True, array_like=True, gc=False):
    """Where a hit stands, as far as filters and facets ask."""

    zone_types: tuple[str, ...]
    """Of the regions that it touches on the page where it begins."""
    section: Section


class Extra(Struct, array_like=True, gc=False):
    """A word that another layer has, and the preferred one has not in that place."""

    word: str
    rivals: list[str]
    """The words of earlier layers in its place. If a search finds one, the extra is no hit."""
    place: Place | None
    """None if only the passage itself can tell whether it is a hit."""


class Strand(Struct, array_like=True, gc=False):
    """One role of a passage: its preferred layer, folded, and a digest of how the others differ."""

    text: str
    own: int
    """With `text`, the passage's `Words`."""
    zone_types: list[str]
    """Of the regions in which it stands; "" for text that stands in none with a label."""
    sections: list[Section]
    sources: list[int]
    """The passages from which its excerpts are cut: its own, and those in its margins."""
    is_continued: bool = False
    """It may begin inside a word."""
    is_uneven: bool = False
    """Another layer differs, if only in its spelling."""
    extras: list[Extra] = []
    seams: list[tuple[str, str]] = []
    """The words that are neighbours only in another layer."""
    places: list[tuple[int, Place]] = []
    """If it has several, the offsets in `text` from which each holds."""
    anchors: list[tuple[int, int]] = []
    """See `Excerpt.anchors`."""

    @property
    def only_place(self) -> Place | None:
        is_mixed = len(self.zone_types) > 1 or len(self.sections) > 1
        return None if is_mixed else Place(tuple(self.zone_types), self.sections[0])


class Zoning(Struct, array_like=True, gc=False):
    """A stretch of a passage that stands in one type of region."""

    start: int
    end: int
    type: str


class Content(Struct, array_like=True):
    """A passage in the edited text, or in one version."""

    strands: dict[Role, Strand]
    zoning: list[Zoning]
    lemmas: dict[Role, Strand] = {}
    """The strands that have lemmas once more, with a token's key in place of each word."""


_decode = msgpack.Decoder(Content).decode


def unpack_content(packed: bytes | memoryview) -> Content:
    """That of the edited text is compressed, and those of the versions only together."""
    return _decode(expanded(packed))


def pack_versions(contents: Mapping[str, bytes]) -> bytes:
    """Packed contents, by the version's id. Witnesses mostly agree, so each takes little room."""
    return compressed(msgpack.encode(contents)) if contents else b""


def unpack_versions(packed: bytes | memoryview) -> dict[str, bytes]:
    return msgpack.decode(expanded(packed), type=dict[str, bytes]) if packed else {}


def pack_words(words: Iterable[str]) -> bytes:
    return compressed(" ".join(words).encode())


def unpack_words(packed: bytes | memoryview) -> list[str]:
    return expanded(packed).decode().split()
