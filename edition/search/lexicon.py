"""The lemmas and the spellings that the documents have."""

from edition.search.contents import unpack_words
from edition.search.models import Lexicon


def words_in(name: str, block: int) -> set[str]:
    """Those of the lexicons with this name."""
    rows = Lexicon.objects.filter(name=name, document__indexed__block=block)
    words: set[str] = set()
    for packed in rows.values_list("packed_words", flat=True):
        words.update(unpack_words(packed))
    return words
