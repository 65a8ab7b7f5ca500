"""The words of the site that have the stem of a typed word."""

import re
from functools import lru_cache, partial

from edition.search import lexicon
from edition.search.blocks import ByBlock
from edition.search.contents import spellings_for
from edition.search.query.forms import Forms, Pattern, Step, forms_of
from edition.search.query.matching import plain_pattern
from edition.search.query.syntax import Term, has_wildcard
from edition.text.folding import Folding
from edition.text.stemming import stems


def stem_pattern(term: Term, stemmer: str, exact: Folding) -> Pattern:
    """The term's words are spelt as they were typed. Without a stemmer they are plain words."""
    folded = tuple("".join(exact.loose.query_words(word)) for word in term.words)
    if term.edits or not stemmer:
        return plain_pattern(Term(folded, term.slop, term.edits))
    blocks = _families(stemmer, exact).current()

    def forms(typed: str, word: str) -> Forms | None:
        if has_wildcard(word):
            return forms_of(word)
        # A word that is typed without its accents also has the stem that it has with them.
        own = {exact.loose.fold_word(stem) for stem in stems([typed], stemmer)}
        own.update(stem for block in blocks for stem in block.stems_of(word))
        return frozenset([word]).union(*(block.words_of(stem) for block in blocks for stem in own))

    words = enumerate(zip(term.words, folded, strict=True))
    return Pattern([Step(n, n + 1, forms(*word)) for n, word in words], term.slop)


def typed_spellings(text: str, exact: Folding) -> list[str]:
    return [word for word in exact.query_words(text) if exact.loose.query_words(word)]


class _Families:
    """The folded words of one language in one block, with the stems of their real spellings."""

    def __init__(self, stemmer: str, exact: Folding, block: int) -> None:
        fold = exact.loose.fold_word
        written = " ".join(lexicon.words_in(spellings_for(stemmer), block))
        spellings = list(set(exact.fold(written).split()))
        pairs = zip(map(fold, stems(spellings, stemmer)), map(fold, spellings), strict=True)
        # A line for each: dictionaries of millions of words would take twenty times the memory.
        lines = {f"{stem} {word}" for stem, word in pairs if stem and word}
        self._lines = "\n".join(["", *lines, ""]).encode()

    def words_of(self, stem: str) -> list[str]:
        found = re.findall(b"\n%s (.+)" % re.escape(stem.encode()), self._lines)
        return [word.decode() for word in found]

    def stems_of(self, word: str) -> list[str]:
        lines, found = self._lines, re.finditer(b" %s\n" % re.escape(word.encode()), self._lines)
        ends = (match.start() for match in found)
        return [lines[lines.rfind(b"\n", 0, end) + 1 : end].decode() for end in ends]


@lru_cache(maxsize=64)
def _families(stemmer: str, exact: Folding) -> ByBlock[_Families]:
    return ByBlock(partial(_Families, stemmer, exact))
