"""What all the edition's text shows of each word, with no tags needed."""

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import pairwise

from edition.source.passages import BARRIER, BLOCK_END
from entities.annotating.names import cues
from entities.annotating.texts import Text

_SENTENCE_ENDS = frozenset(f".!?:。{BLOCK_END}{BARRIER}")
_COMMON = 0.15
# Shorter names are too often ordinary words as well.
_TELLING_LENGTH = 5
_ENOUGH_NAMES = 3


class Vocabulary:
    def __init__(self, texts: Sequence[Text], listed: Collection[str]) -> None:
        """`listed` are the words that have a capital in the names of records."""
        self.counts: Counter[str] = Counter()
        self._small: Counter[str] = Counter()
        self._after_article: Counter[str] = Counter()
        for text in texts:
            words, string = text.words, text.string
            self.counts.update(words)
            starts = zip(words, text.starts, strict=True)
            self._small.update([word for word, start in starts if string[start].islower()])
            pairs = pairwise(words)
            self._after_article.update([word for before, word in pairs if before in cues.ARTICLES])
        found = [w for w in listed if len(w) >= _TELLING_LENGTH and self.counts[w]]
        small = sum(self._small[word] == self.counts[word] for word in found)
        self.has_capitals = small < _ENOUGH_NAMES or 2 * small < len(found)
        """Medieval scribes gave names none."""

    def is_small(self, text: Text, index: int) -> bool:
        """Whether it lacks the capital that a name would have."""
        return self.has_capitals and text.string[text.starts[index]].islower()

    def small_share(self, word: str) -> float:
        return self._small[word] / (self.counts[word] + 1) if self.has_capitals else 0

    def is_common(self, word: str) -> bool:
        """Whether it is an ordinary word, and no name."""
        return self.small_share(word) + self.article_share(word) > _COMMON

    def article_share(self, word: str) -> float:
        return self._after_article[word] / (self.counts[word] + 1)


def has_capital(text: Text, index: int) -> bool:
    return text.string[text.starts[index]].isupper()


def opens_sentence(text: Text, index: int) -> bool:
    return not (_SENTENCE_ENDS.isdisjoint(text.gap_before(index)) or is_joined(text, index))


def is_joined(text: Text, index: int) -> bool:
    """Whether a word and the one before it can be parts of one name."""
    gap = text.gap_before(index)
    if gap == " ":
        return True
    if BARRIER in gap or BLOCK_END in gap:
        return False
    signs = "".join(gap.split()).strip("-‐'’[]")
    if signs == ".":
        before = text.words[index - 1]
        return len(before) == 1 or before in cues.ABBREVIATED_TITLES or before in ("st", "ste")
    return not signs


def follows_title(text: Text, index: int) -> bool:
    """Also with particles between them, as in "Herr von Stein"."""
    first = index
    while is_joined(text, first) and text.words[first - 1] in cues.PARTICLES:
        first -= 1
    if not (is_joined(text, first) and is_title(text, first - 1)):
        return False
    is_owned = text.words[first - 1] in cues.OFFICES or text.words[first] in ("der", "des", "den")
    return first == index or not is_owned


def is_title(text: Text, index: int) -> bool:
    word = text.words[index]
    if word in cues.AMBIGUOUS_TITLES:
        return has_capital(text, index)
    return word in cues.TITLES or word.endswith(cues.TITLE_ENDINGS)
