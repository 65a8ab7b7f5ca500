"""The words of the site that a wildcard or a fuzzy word stands for."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import lru_cache

from edition.models import Stamp
from edition.search.contents import WORDS
from edition.search.models import Entry, Lexicon
from edition.source.passages import BARRIER

_LETTER = f"[^ {BARRIER}]"


def learn(vocabularies: Iterable[Mapping[str, str]]) -> None:
    """Add these words to the lexicons named, before their entries are added."""
    if not Entry.objects.exists():
        # A site that starts afresh, as in a rebuild, forgets the words of removed documents.
        Lexicon.objects.all().delete()
    arriving: dict[str, set[str]] = defaultdict(set)
    for vocabulary in vocabularies:
        for name, words in vocabulary.items():
            arriving[name].update(words.split())
    for name, found in arriving.items():
        known = stored(name)
        if new := found.difference(known.split()):
            Lexicon(name, f"{known}{' '.join(new)} ").save()


def stored(name: str) -> str:
    return Lexicon.objects.filter(name=name).values_list("words", flat=True).first() or " "


def wildcard_pattern(word: str) -> str:
    """A regular expression for a whole folded word, which never backtracks far."""
    first, *others = (re.escape(piece).replace(r"\?", _LETTER) for piece in word.split("*"))
    if not others:
        return first
    middle = "".join(f"(?>{_LETTER}*?{piece})" for piece in others[:-1])
    return f"(?={_LETTER}){first}{middle}{_LETTER}*{others[-1]}"


def matching(word: str, among: str = "") -> list[str]:
    """Of the site's folded words, unless others are given, each between spaces."""
    return re.findall(f" ({wildcard_pattern(word)})(?= )", among or _current())


def resembling(word: str, edits: int, among: str = "") -> list[str]:
    """With at most so many letters added, dropped, changed, or swapped with their neighbour."""
    from whoosh.support.levenshtein import damerau_levenshtein

    # Length and letters rule out nearly all words, at a hundredth of the cost of the distance.
    letters = Counter(word)
    familiar = f"[{re.escape(word)}]*+"
    length = f"(?={_LETTER}{{{max(len(word) - edits, 1)},{len(word) + edits}}} )"
    likely = f" {length}({familiar}(?:{_LETTER}{familiar}){{0,{edits}}})(?= )"
    return [
        other
        for other in re.findall(likely, among or _current())
        if max((letters - Counter(other)).total(), (Counter(other) - letters).total()) <= edits
        and damerau_levenshtein(word, other) <= edits
    ]


def _current() -> str:
    return _of_revision(Stamp.read(Stamp.REVISION))


@lru_cache(maxsize=1)
def _of_revision(revision: str) -> str:
    return stored(WORDS)
