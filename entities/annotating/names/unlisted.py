"""Names that no list or tag has, where the word before them announces one."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from collections.abc import Set as AbstractSet

from entities.annotating.bearers import Bearer
from entities.annotating.names import cues
from entities.annotating.names.choosing import Name
from entities.annotating.names.vocabulary import (
    Vocabulary,
    follows_title,
    has_capital,
    is_joined,
    is_title,
)
from entities.annotating.texts import Text

# A word is a cue if it stands before so many different names, and seldom before another capital.
_ENOUGH_BEARERS, _NEARLY_ALWAYS = 4, 0.85
_MOST_WORDS = 6
# Where names have no capitals, only a rare word is taken for one.
_RARE, _SHORTEST_PLAIN = 5, 4


class Unlisted:
    def __init__(self, vocabulary: Vocabulary, finished: Mapping[Text, AbstractSet[int]]) -> None:
        """`finished` has the passages that the editor has tagged throughout."""
        self._vocabulary = vocabulary
        met: Counter[str] = Counter()
        named: dict[tuple[str, str], list[Bearer]] = defaultdict(list)
        for text, passages in finished.items():
            tags = {n: tag.bearers[0] for tag in text.tagged for n in range(tag.first, tag.end)}
            for index in range(1, len(text.words)) if passages else ():
                is_met = not vocabulary.is_small(text, index) and is_joined(text, index)
                if is_met and text.passage_of(index) in passages:
                    met[cue := text.words[index - 1]] += 1
                    if index in tags and not (index - 1 in tags and has_capital(text, index - 1)):
                        named[cue, tags[index].kind].append(tags[index])
        self._kinds = {
            cue: kind
            for (cue, kind), bearers in named.items()
            if len(set(bearers)) >= _ENOUGH_BEARERS and len(bearers) >= _NEARLY_ALWAYS * met[cue]
        }
        self._cues = {*self._kinds, *cues.TITLES, *cues.PLACES, *cues.BEFORE_PLACE}

    def names(self, text: Text, taken: AbstractSet[int]) -> Iterator[Name]:
        """`taken` are the words that are tagged or proposed."""
        reached = 0
        for index in (n for n, word in enumerate(text.words) if word in self._cues):
            kind, first = self._announced(text, index)
            if kind and index >= reached and (end := self._end(text, first)) > first:
                reached = end
                if taken.isdisjoint(range(first, end)):
                    yield Name(first, end, kind, "low")

    def _announced(self, text: Text, cue: int) -> tuple[str, int]:
        """The kind of name that follows, if any, and where it would begin."""
        word, first = text.words[cue], cue + 1
        if not is_joined(text, first):
            return "", first
        goes_on = is_joined(text, first + 1)
        if is_title(text, cue):
            if goes_on and text.words[first] in cues.PARTICLES:
                return ("person" if follows_title(text, first + 1) else ""), first
            # An office may come between, as in "Herr Notar Lenz".
            is_office = has_capital(text, first) and self._vocabulary.is_common(text.words[first])
            is_passed = is_office and goes_on and len(text.words[first]) > 1
            return "person", first + is_passed
        if word in cues.PLACES:
            return ("place" if goes_on and text.words[first] in cues.OF else ""), first + 1
        return ("place" if word in cues.BEFORE_PLACE else self._kinds.get(word, "")), first

    def _end(self, text: Text, first: int) -> int:
        end = first
        for index in range(first, first + _MOST_WORDS):
            if not is_joined(text, index):
                break
            is_initial = len(text.words[index]) == 1 and has_capital(text, index)
            if is_initial or text.words[index] in cues.PARTICLES:
                continue
            if not self._is_name(text, index):
                break
            end = index + 1
            if not has_capital(text, index):
                break
        return end

    def _is_name(self, text: Text, index: int) -> bool:
        word, vocabulary = text.words[index], self._vocabulary
        # In "de la Haye", the article makes no common noun.
        is_noble = cues.PARTICLES.issuperset(text.words[max(index - 2, 0) : index])
        is_ordinary = vocabulary.is_common(word) and not is_noble
        if is_ordinary or is_title(text, index) or not word.isalpha():
            return False
        if has_capital(text, index):
            return word not in cues.ARTICLES
        is_rare = vocabulary.counts[word] <= _RARE and len(word) >= _SHORTEST_PLAIN
        return is_rare and not vocabulary.is_small(text, index)
