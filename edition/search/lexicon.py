"""The words of the site that a wildcard or a fuzzy word stands for."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from edition.models import Stamp
from edition.search.models import Entry, Lexicon
from edition.source.passages import BARRIER

_LETTER = f"[^ {BARRIER}]"


def learn(vocabularies: Iterable[str]) -> None:
    """Add these words, before their entries are added."""
    # A site that starts afresh, as in a rebuild, forgets the words of removed documents.
    known = _stored() if Entry.objects.exists() else " "
    new: set[str] = set()
    for words in vocabularies:
        new.update(words.split())
    if new := new.difference(known.split()):
        Lexicon(id=1, words=f"{known}{' '.join(new)} ").save()


def wildcard_pattern(word: str) -> str:
    """A regular expression for a whole folded word, which never backtracks far."""
    first, *others = (re.escape(piece).replace(r"\?", _LETTER) for piece in word.split("*"))
    if not others:
        return first
    middle = "".join(f"(?>{_LETTER}*?{piece})" for piece in others[:-1])
    return f"(?={_LETTER}){first}{middle}{_LETTER}*{others[-1]}"


def matching(word: str) -> list[str]:
    return re.findall(f" ({wildcard_pattern(word)})(?= )", _current())


def resembling(word: str, edits: int) -> list[str]:
    """With at most so many letters added, dropped, changed, or swapped with their neighbour."""
    from whoosh.support.levenshtein import damerau_levenshtein

    # Length and letters rule out nearly all words, at a hundredth of the cost of the distance.
    letters = Counter(word)
    familiar = f"[{re.escape(word)}]*+"
    length = f"(?={_LETTER}{{{max(len(word) - edits, 1)},{len(word) + edits}}} )"
    likely = f" {length}({familiar}(?:{_LETTER}{familiar}){{0,{edits}}})(?= )"
    return [
        other
        for other in re.findall(likely, _current())
        if max((letters - Counter(other)).total(), (Counter(other) - letters).total()) <= edits
        and damerau_levenshtein(word, other) <= edits
    ]


def _current() -> str:
    return _of_revision(Stamp.read(Stamp.REVISION))


@lru_cache(maxsize=1)
def _of_revision(revision: str) -> str:
    return _stored()


def _stored() -> str:
    return Lexicon.objects.values_list("words", flat=True).first() or " "
