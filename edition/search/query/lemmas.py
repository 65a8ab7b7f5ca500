"""The lemmas of the site that a typed word means."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from threading import Lock
from typing import NamedTuple
from unicodedata import combining, normalize

from edition.search import lexicon
from edition.search.blocks import ByBlock
from edition.search.contents import LEMMAS
from edition.search.lemmas.keys import AND, OR, Lemma
from edition.search.query.forms import Pattern, Step
from edition.search.query.likeness import Resembling, Wildcard
from edition.search.query.syntax import Term, has_wildcard
from edition.text.folding import Folding

# As in en1, sum², que#1 and ἄγω (2).
_HOMOGRAPH = re.compile(r"(?<=[^\d#_.(-])[#_.(-]?[\d¹²³⁴-⁹₁-₉]{1,2}\)?$")
_STEP = re.compile(r"[#/:=]")
# The query language reads round brackets inside a word as square ones.
_BRACKETS = str.maketrans("()", "[]")

# Names are added to while the site changes, and cannot be read meanwhile.
_turn = Lock()


def lemma_pattern(term: Term, folding: Folding) -> Pattern:
    """The term's words are as they were typed."""
    with _turn:
        names, blocks = _site_names(folding)
        blocks.current()
        return _pattern(term, names)


def _pattern(term: Term, names: "Names") -> Pattern:
    words = term.words

    def keys(start: int, end: int) -> frozenset[str]:
        # A phrase does not skip the other part of a contraction, unless it may skip words.
        opens, closes = term.slop == 1 and start > 0, term.slop == 1 and end < len(words)
        meant = names.meant(AND.join(words[start:end]), term.edits)
        return frozenset(n.key for n in meant if n.opens >= opens and n.closes >= closes)

    steps = []
    for start, word in enumerate(words):
        steps.append(Step(start, start + 1, None if word == "*" else keys(start, start + 1)))
        # A lemma may have several words, and a contraction several lemmas.
        for end in range(start + 2, min(start + names.most_parts, len(words)) + 1):
            if not any(map(has_wildcard, words[start:end])) and (joined := keys(start, end)):
                steps.append(Step(start, end, joined))
    return Pattern(steps, term.slop)


def typed_lemmas(text: str, folding: Folding) -> list[str]:
    """Only white space parts them, since they hold all kinds of signs."""
    return [word for word in text.split() if folding.loose.query_words(word)]


class _Name(NamedTuple):
    """One way to ask for a lemma."""

    spelt: str
    key: str
    opens: bool = True
    """False for a part of a contraction that is not its first."""
    closes: bool = True


class Names:
    def __init__(self, lemmas: Iterable[Lemma], folding: Folding) -> None:
        self._folding = folding
        self._by_form: dict[str, list[_Name]] = defaultdict(list)
        self._verbatim: dict[str, list[_Name]] = defaultdict(list)
        self.listed: set[str] = set()
        self.most_parts = 1
        self.add(lemmas)

    def add(self, lemmas: Iterable[Lemma]) -> None:
        names_of = _own_names if self._folding.exact else _all_names
        for lemma in lemmas:
            self.listed.add(lemma.listed)
            self.most_parts = max(self.most_parts, lemma.text.count(AND) + 1)
            own = _Name(lemma.text, lemma.key)
            # Most are only letters, and have no other name.
            for name in [own] if lemma.text.isalpha() else set(names_of(own)):
                self._by_form[self._compared(name.spelt)].append(name)
            self._verbatim[lemma.text].append(own)
            for spelt in set(_pointer_names(lemma)) - {lemma.text}:
                self._verbatim[spelt].append(_Name(spelt, own.key))

    def tables(self) -> dict[str, object]:
        """All that `meant` goes by, for the search of the static copy."""
        forms, verbatim = (
            [(key, sorted(table[key])) for key in sorted(table)]
            for table in (self._by_form, self._verbatim)
        )
        return {"forms": forms, "verbatim": verbatim, "step": _STEP, "most_parts": self.most_parts}

    def meant(self, typed: str, edits: int) -> Iterator[_Name]:
        compared = self._compared(typed)
        forms, verbatim = [compared], [typed]
        if edits:
            forms = list(filter(Resembling(compared, edits).__contains__, self._by_form))
        elif has_wildcard(compared):
            forms = list(filter(Wildcard(compared).__contains__, self._by_form))
            # Or else h* would find every pointer that begins with http.
            if _STEP.search(typed):
                verbatim += filter(Wildcard(typed).__contains__, self._verbatim)
        names = (name for form in forms for name in self._by_form.get(form, ()))
        yield from (name for name in names if edits or self._has_accents_of(typed, name.spelt))
        yield from (name for spelt in verbatim for name in self._verbatim.get(spelt, ()))

    def _compared(self, name: str) -> str:
        if self._folding.exact:
            return normalize("NFC", name).translate(_BRACKETS)
        parts = ("".join(self._folding.query_words(part)) for part in name.split(AND))
        return AND.join(filter(None, parts))

    def _has_accents_of(self, typed: str, name: str) -> bool:
        """Only accents tell εἰμί from εἶμι, so those that a reader troubles to type count."""
        if typed.isascii():
            return True
        wanted, present = (self._folding.with_accents(word) for word in (typed, name))
        if not any(map(combining, wanted)):
            return True
        remaining = iter(present)
        return all(sign in remaining for sign in wanted if sign.isalpha() or combining(sign))


@lru_cache(maxsize=2)
def _site_names(folding: Folding) -> tuple[Names, ByBlock[None]]:
    """Blocks are added as they change. Lemmas that the site has lost linger, and find nothing."""
    names = Names([], folding)

    def add(block: int) -> None:
        names.add(map(Lemma.read, lexicon.words_in(LEMMAS, block) - names.listed))

    return names, ByBlock(add)


def _own_names(whole: _Name) -> Iterator[_Name]:
    for spelt in {whole.spelt, *(either.strip(AND) for either in whole.spelt.split(OR))}:
        yield _Name(spelt, whole.key)


def _all_names(whole: _Name) -> Iterator[_Name]:
    """Also each part of a contraction, and all of these without their homograph numbers."""
    key = whole.key
    for either in whole.spelt.split(OR):
        numbered = tuple(either.strip(AND).split(AND))
        for parts in {numbered, tuple(_HOMOGRAPH.sub("", part) for part in numbered)}:
            yield _Name(AND.join(parts), key)
            for index, part in enumerate(parts):
                yield _Name(part, key, index == 0, index == len(parts) - 1)


def _pointer_names(lemma: Lemma) -> Iterator[str]:
    for pointer in lemma.pointers:
        yield pointer
        yield from (pointer[step.end() :].rstrip("/") for step in _STEP.finditer(pointer))
