"""The words of the site that have the stem of a typed word."""

from collections import defaultdict
from functools import lru_cache

from edition.models import Stamp
from edition.search import lexicon
from edition.search.contents import spellings_for
from edition.search.query.forms import Forms, Step
from edition.search.query.matching import Pattern, plain_pattern
from edition.search.query.syntax import Term, has_wildcard
from edition.text.folding import Folding
from edition.text.stemming import stems


def stem_pattern(term: Term, stemmer: str, exact: Folding) -> Pattern:
    """The term's words are spelt as they were typed. Without a stemmer they are plain words."""
    folded = tuple("".join(exact.loose.query_words(word)) for word in term.words)
    if term.edits or not stemmer:
        return plain_pattern(Term(folded, term.slop, term.edits))
    families = _families(Stamp.read(Stamp.REVISION), stemmer, exact)

    def forms(typed: str, word: str) -> frozenset[str] | None:
        if has_wildcard(word):
            return None if typed == "*" else frozenset(lexicon.matching(word))
        return families.of(typed, word)

    words = enumerate(zip(term.words, folded, strict=True))
    return Forms([Step(n, n + 1, forms(*word)) for n, word in words], term.slop)


def typed_spellings(text: str, exact: Folding) -> list[str]:
    return [word for word in exact.query_words(text) if exact.loose.query_words(word)]


class _Families:
    """The folded words of one language, grouped by the stems of their real spellings."""

    def __init__(self, written: str, stemmer: str, exact: Folding) -> None:
        self._stemmer, self._fold = stemmer, exact.loose.fold_word
        self._words: dict[str, list[str]] = defaultdict(list)
        self._stems: dict[str, list[str]] = defaultdict(list)
        spellings = list(set(exact.fold(written).split()))
        words, found = map(self._fold, spellings), map(self._fold, stems(spellings, stemmer))
        for word, stem in set(zip(words, found, strict=True)):
            if word and stem:
                self._words[stem].append(word)
                self._stems[word].append(stem)

    def of(self, typed: str, folded: str) -> frozenset[str]:
        """A word that is typed without its accents also has the stem that it has with them."""
        own = map(self._fold, stems([typed], self._stemmer))
        families = (self._words.get(stem, ()) for stem in (*own, *self._stems.get(folded, ())))
        return frozenset([folded]).union(*families)


@lru_cache(maxsize=1)
def _known(revision: str, exact: Folding) -> dict[str, _Families]:
    """Filled as languages are asked for, and dropped as a whole when the site changes."""
    return {}


def _families(revision: str, stemmer: str, exact: Folding) -> _Families:
    known = _known(revision, exact)
    if stemmer not in known:
        known[stemmer] = _Families(lexicon.stored(spellings_for(stemmer)), stemmer, exact)
    return known[stemmer]
