"""What a file says of a token's lemma, as one word of the lexicon and as a key in the index."""

from base64 import urlsafe_b64encode
from collections.abc import Sequence
from hashlib import blake2b
from typing import NamedTuple, Self

from edition.source.passages import Tag

# The key of a word that has no lemma. No query finds it, so no phrase can skip it.
NO_LEMMA = "="
# Between the lemmas of a contraction, and between those of which the editor allows either.
AND, OR = "+", "|"
# It cannot occur in XML.
_FIELDS = "\x01"


class Lemma(NamedTuple):
    text: str
    """With a plus for each space."""
    pointers: tuple[str, ...]

    @classmethod
    def of(cls, tags: Sequence[Tag]) -> Self:
        """Of a word, and then of any words inside it, which are its parts."""
        own, *parts = (AND.join(tag.lemma.split()) for tag in tags)
        pointers = (
            pointer for tag in tags for pointer in tag.attributes.get("lemmaRef", "").split()
        )
        return cls(OR.join(filter(None, (own, AND.join(filter(None, parts))))), tuple(pointers))

    @classmethod
    def read(cls, listed: str) -> Self:
        text, *pointers = listed.split(_FIELDS)
        return cls(text, tuple(pointers))

    @property
    def listed(self) -> str:
        return _FIELDS.join((self.text, *self.pointers))

    @property
    def key(self) -> str:
        """Short, and safe in every engine. It ends in `=`, as no folded word does."""
        if not self.text:
            return NO_LEMMA
        return urlsafe_b64encode(blake2b(self.listed.encode(), digest_size=8).digest()).decode()
