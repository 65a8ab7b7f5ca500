"""Every phrase that may be a name: those of the lists, and those that the edition has tagged."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

import regex

from edition.source.passages import BARRIER, LINE_END
from edition.text.folding import Folding
from entities.annotating.bearers import Bearer
from entities.annotating.names import cues
from entities.annotating.names.forms import Form, Naming, Phrase, naming_of
from entities.annotating.names.variants import Match, Variant, Variants, learn_endings
from entities.annotating.names.vocabulary import Vocabulary, has_capital, is_joined
from entities.annotating.texts import Tagged, Text

_LONGEST_TAG, _SHORTEST_LAST_WORD = 8, 4
# A forename that more persons have is no name for any of them.
_MOST_WITH_FORENAME = 3
_MOST_FOR_A_TAG = 8
_SHORTEST_MISREAD_ALONE = 5
_BARE_LINE_END = regex.compile(rf"(?<=\p{{L}}) ?{LINE_END} ?(?=\p{{Ll}})")
_SPLIT = Variant(Match.RESPELT, "split")


class Found(NamedTuple):
    end: int
    phrase: Phrase
    variant: Variant
    """That of its least exact word."""


class Lexicon:
    def __init__(self, bearers: Sequence[Bearer], texts: Sequence[Text], folding: Folding) -> None:
        self.namings: dict[Bearer, Naming] = {b: naming_of(b, folding) for b in bearers}
        self.forenames = {word for naming in self.namings.values() for word in naming.forenames}
        self.phrases: dict[Phrase, dict[Bearer, Form]] = defaultdict(dict)
        self._add_listed()
        names = " , ".join(name for bearer in bearers for name in bearer.names)
        words = folding.words(names, 0, len(names))
        self._written = {word.folded: names[word.start : word.end] for word in words}
        self._small = {word for word, own in self._written.items() if own.islower()}
        self.vocabulary = Vocabulary(texts, self._written.keys() - self._small)
        tags = [(text, tag) for text in texts for tag in text.tagged]
        self._add_tagged(tags)
        self._beginnings = {each[:end] for each in self.phrases for end in range(1, len(each))}
        endings = learn_endings(self._inflections(tags))
        self._variants = cache(Variants(self._written, endings, are_misread=True).of)
        small = {word: self._written[word] for word in sorted(self._small)}
        self._small_variants = Variants(small, endings, are_misread=False).of
        self._openings = cache(self._opening)

    def variants(self, text: Text, index: int) -> dict[str, Variant]:
        return self._variants(text.words[index], text.written(index), text.metadata.language)

    def phrases_in(self, text: Text) -> Iterator[tuple[int, list[Found]]]:
        """Each word with the phrases that begin at it, if there are any."""
        string, language, split = text.string, text.metadata.language, self._split_words(text)
        places = zip(text.words, text.starts, text.ends, strict=True)
        for index, (word, start, end) in enumerate(places):
            if (opening := self._openings(word, string[start:end], language)) or index in split:
                found = [each for way in opening for each in self._ways(text, index + 1, *way)]
                if index in split:
                    found += self._ways(text, index + 2, (split[index],), _SPLIT)
                if found := list(filter(_is_likely, found)):
                    yield index, found

    def _split_words(self, text: Text) -> dict[int, str]:
        """Words of names that a line's end divides with no hyphen, by their first halves."""
        ends = (text.words_in(0, end.start()).stop for end in _BARE_LINE_END.finditer(text.string))
        wholes = ((end - 1, "".join(text.words[end - 1 : end + 1])) for end in ends)
        return {index: word for index, word in wholes if word in self._written}

    def _opening(self, word: str, written: str, language: str) -> list[tuple[Phrase, Variant]]:
        is_small = self.vocabulary.has_capitals and written[0].islower()
        variants = (self._small_variants if is_small else self._variants)(word, written, language)
        if word in self._written:
            variants = variants | {word: Variant(Match.EXACT)}
        return [
            ((name,), variant)
            for name, variant in variants.items()
            if (name,) in self.phrases or (name,) in self._beginnings
        ]

    def _ways(self, text: Text, end: int, phrase: Phrase, variant: Variant) -> Iterator[Found]:
        if phrase in self.phrases:
            yield Found(end, phrase, variant)
        if phrase in self._beginnings and _goes_on(text, end):
            for name, following in self.variants(text, end).items():
                yield from self._ways(text, end + 1, (*phrase, name), max(variant, following))

    def _inflections(self, tags: list[tuple[Text, Tagged]]) -> Iterator[tuple[str, str]]:
        """Each word of a bearer's name with each that was tagged for it."""
        met: dict[Bearer, Counter[str]] = defaultdict(Counter)
        for text, tag in tags:
            met[tag.bearers[0]].update(text.words[tag.first : tag.end][:_LONGEST_TAG])
        for bearer, words in met.items():
            usual = (word for word, _ in words.most_common(1))
            yield from product(self.namings[bearer].words.union(usual), words)

    def _add_listed(self) -> None:
        for bearer, naming in self.namings.items():
            for phrase, form in naming.forms.items():
                self.phrases[phrase][bearer] = form
        for phrase, forms in list(self.phrases.items()):
            by_forename = [bearer for bearer, form in forms.items() if form is Form.FORENAME]
            for bearer in by_forename if len(by_forename) > _MOST_WITH_FORENAME else ():
                del forms[bearer]
            if not forms:
                del self.phrases[phrase]

    def _add_tagged(self, tags: list[tuple[Text, Tagged]]) -> None:
        counts: dict[Phrase, Counter[Bearer]] = defaultdict(Counter)
        for text, tag in (each for each in tags if each[1].end - each[1].first <= _LONGEST_TAG):
            words = tuple(text.words[tag.first : tag.end])
            counts[words].update(tag.bearers)
            # In "Minister Bach", the last word is a name by itself.
            is_name = has_capital(text, tag.end - 1) and words[-1] not in cues.TITLES
            if len(words) > 1 and is_name and len(words[-1]) >= _SHORTEST_LAST_WORD:
                counts[words[-1:]].update(b for b in tag.bearers if b.kind == "person")
            for index in range(tag.first, tag.end):
                self._written.setdefault(text.words[index], written := text.written(index))
                if written.islower():
                    self._small.add(text.words[index])
        for phrase, bearers in counts.items():
            for bearer, _ in bearers.most_common(_MOST_FOR_A_TAG):
                self.phrases[phrase].setdefault(bearer, Form.TAGGED)


def _is_likely(found: Found) -> bool:
    is_alone = len(found.phrase) == 1 and found.variant.match is Match.MISREAD
    return not (is_alone and len(found.phrase[0]) < _SHORTEST_MISREAD_ALONE)


def _goes_on(text: Text, index: int) -> bool:
    """Within a phrase that is known, a full stop is an abbreviation's."""
    gap = text.gap_before(index)
    return is_joined(text, index) or (BARRIER not in gap and gap.strip(" \n") == ".")
