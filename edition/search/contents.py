"""What is stored to count the hits of a passage, and the lexicons that its words go to."""

from msgspec import Struct

from edition.source.roles import Role
from edition.source.units import Section

# The names of the site's lexicons.
WORDS, LEMMAS = "words", "lemmas"
# In the index it stands before a word that only versions have, so that no other search meets it.
IN_VERSION = "@"


def spellings_for(stemmer: str) -> str:
    """The name of the lexicon that has a language as it is written, since stemmers need that."""
    return f"spellings {stemmer}"


class Strand(Struct, array_like=True, gc=False):
    """One role of a passage: its folded reading layer, and a digest of how the others differ."""

    text: str
    own: int
    """With `text`, the passage's `Words`."""
    variants: str
    """The words that another layer has instead; empty if all layers are the same."""
    seams: str
    """The same, each stretch with the word before and after it."""
    zone_types: list[str]
    """Of the regions in which it stands; "" for text that stands in none with a label."""
    sections: list[Section]
    sources: list[int]
    """The passages from which its excerpts are cut: its own, and those in its margins."""

    @property
    def indexed(self) -> str:
        """Has every word, and every pair of neighbours, that any of its layers has."""
        return self.text + self.seams


class VersionStrand(Struct, array_like=True, gc=False):
    """One role of a passage in all its versions together."""

    words: list[str]
    """Those words and keys of lemmas that the edited text has not."""
    sources: list[int]


class Zoning(Struct, array_like=True, gc=False):
    """A stretch of a passage that stands in one type of region."""

    start: int
    end: int
    type: str


class Content(Struct, array_like=True, omit_defaults=True):
    strands: dict[Role, Strand]
    zoning: list[Zoning]
    lemmas: dict[Role, Strand] = {}
    """The strands that have lemmas once more, with a token's key in place of each word."""
    versions: dict[Role, VersionStrand] = {}
    """The roles in which any version has words."""
    witness_zoning: dict[int, list[Zoning]] = {}
    """By `Version.position`, where a witness's own pages have types of region."""

    def indexed(self, role: Role) -> str:
        lemmas, versions = self.lemmas.get(role), self.versions.get(role)
        further = "".join(f" {IN_VERSION}{word}" for word in versions.words) if versions else ""
        return self.strands[role].indexed + (lemmas.indexed if lemmas else "") + further
