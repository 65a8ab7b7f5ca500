"""The query language: Whoosh's syntax, read into a tree of words."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from django.contrib.humanize.templatetags.humanize import intcomma
from django.utils.translation import gettext

from edition.search.excerpts import REACH
from edition.search.query import signs
from edition.text.folding import Folding
from edition.text.words import RING_LETTER, RINGS

MAX_LENGTH = 1_000
MAX_TERMS = 64
MAX_DEPTH = 8
MAX_PATTERNS = 8
MAX_STARS = 4
MAX_EDITS = 2
MAX_NEAR_WORDS = 5
# Each doubles the spellings that are looked for.
MAX_SIGNS = 3


class QueryError(ValueError):
    """What is wrong with a search, and what to do about it."""


@dataclass(frozen=True)
class Term:
    """A word or a phrase. Its words may hold `*` and `?`."""

    words: tuple[str, ...]
    slop: int = 1
    """How many words on each may be from the one before it."""
    edits: int = 0
    """By how many letters a single word may differ."""


@dataclass(frozen=True)
class And:
    wanted: tuple["Query", ...]
    unwanted: tuple["Query", ...] = ()


@dataclass(frozen=True)
class Or:
    wanted: tuple["Query", ...]


Query = Term | And | Or


class _Cutting(NamedTuple):
    words: Callable[[str], list[str]]
    is_exact: bool


def has_wildcard(word: str) -> bool:
    return "*" in word or "?" in word


def terms(query: Query) -> Iterator[Term]:
    if isinstance(query, Term):
        yield query
    else:
        for part in query.wanted + (query.unwanted if isinstance(query, And) else ()):
            yield from terms(part)


def parse(text: str, folding: Folding, cut: Callable[[str], list[str]] | None = None) -> Query:
    """Its words are folded, unless `cut` is given to take them from a text. Raises QueryError."""
    if len(text) > MAX_LENGTH:
        raise _beyond(
            gettext("A search can be at most %(most)s characters long. Shorten it."), MAX_LENGTH
        )
    text = _tidied(text)
    _check_syntax(text)
    query = _read([_parser().process(text)], _Cutting(cut or folding.query_words, folding.exact))
    if query is None:
        raise QueryError(
            gettext("There is no word to look for. Type one with a letter or a digit in it.")
        )
    found = list(terms(query))
    if len(found) > MAX_TERMS:
        raise _beyond(
            gettext("A search can have at most %(most)s words and phrases. Use fewer."), MAX_TERMS
        )
    if sum(bool(t.edits) + sum(map(has_wildcard, t.words)) for t in found) > MAX_PATTERNS:
        raise _beyond(
            gettext("At most %(most)s words can have a wildcard or a ~. Use fewer."), MAX_PATTERNS
        )
    return query


def _beyond(message: str, most: int) -> QueryError:
    return QueryError(message % {"most": intcomma(most)})


@cache
def _parser() -> Any:
    """Without fields, ranges and boosts, whose signs readers paste as part of the text."""
    from whoosh import qparser

    operators = {name: signs.OPERATOR.format(name.upper()) for name in ("And", "Or", "Not")}
    plugins = [
        qparser.PhrasePlugin(r'"(?P<text>.*?)"(~(?P<slop>[0-9]*))?'),
        qparser.FuzzyTermPlugin(),
        qparser.GroupPlugin(),
        qparser.OperatorsPlugin(**operators, AndNot=None, AndMaybe=None, Require=None),
    ]
    return qparser.QueryParser("text", None, plugins)


def _tidied(text: str) -> str:
    """With plain quotes and spaces, and square brackets for the round ones of `d(omi)n(u)s`."""
    text = signs.GERSHAYIM.sub("״", signs.QUOTES.sub('"', signs.SPLIT_WORD.sub("", text)))
    text = signs.ANY_OPERATOR.sub(r" \g<0> ", text)
    return " ".join(signs.BRACKETS_IN_WORD.sub(r"[\1\2]", text).split())


def _check_syntax(text: str) -> None:
    """Whoosh would guess at these, and answer another question than the one asked."""
    if text.count('"') % 2:
        raise QueryError(
            gettext('A quotation mark has no partner. Put a phrase between two: "old bridge".')
        )
    bare, depth = re.sub('"[^"]*"', '""', text), 0
    for bracket in re.findall("[()]", bare):
        depth += 1 if bracket == "(" else -1
        if depth > MAX_DEPTH:
            raise _beyond(
                gettext("Parentheses can be at most %(most)s deep. Take some out."), MAX_DEPTH
            )
        if depth < 0:
            break
    if depth:
        raise QueryError(
            gettext("A parenthesis has no partner. Add it, or put the text between quotes.")
        )
    if stray := signs.STRAY_OPERATOR.search(bare):
        operator = stray[stray.lastindex or 0]
        message = gettext(
            "%(operator)s needs a word on each side, as in: bridge %(operator)s stone."
            " To find the word itself, write it in small letters."
        )
        raise QueryError(message % {"operator": operator})
    if signs.TOO_MANY_EDITS.search(bare):
        raise _beyond(
            gettext("A word can differ by at most %(most)s letters: bridge~ or bridge~2."),
            MAX_EDITS,
        )
    if signs.MINUS.search(bare):
        raise QueryError(
            gettext(
                "A minus leaves nothing out."
                " Write bridge NOT stone, or put the text between quotes."
            )
        )


def _read(nodes: list[Any], cutting: _Cutting) -> Query | None:
    """All of these nodes of Whoosh's tree. None if they are only punctuation."""
    wanted: list[Query | None] = []
    unwanted: list[Query | None] = []
    for node in _conjuncts(nodes):
        match type(node).__name__:
            case "NotGroup":
                unwanted.append(_read(node.nodes, cutting))
            case "OrGroup":
                parts = tuple(read for part in node if (read := _read([part], cutting)))
                wanted.append(Or(parts) if parts else None)
            case _:
                wanted.append(_either_spelling(node, cutting))
    query = And(tuple(filter(None, wanted)), tuple(filter(None, unwanted)))
    if query.unwanted and not query.wanted:
        raise QueryError(
            gettext("NOT only narrows a search. Say first what to find: bridge NOT stone.")
        )
    return query if len(query.wanted + query.unwanted) > 1 else next(iter(query.wanted), None)


def _conjuncts(nodes: list[Any]) -> Iterator[Any]:
    for node in nodes:
        if type(node).__name__ == "AndGroup":
            yield from _conjuncts(node.nodes)
        else:
            yield node


def _either_spelling(node: Any, cutting: _Cutting) -> Query | None:
    """An apostrophe inside a word also finds the sign for ayn or hamza, and the other way round."""
    texts = [node.text]
    if not (cutting.is_exact or hasattr(node, "maxdist") or has_wildcard(node.text)):
        for sign in list(signs.INNER_SIGN.finditer(node.text))[:MAX_SIGNS]:
            other = "'" if sign[0] in RINGS else RING_LETTER
            texts += [text[: sign.start()] + other + text[sign.end() :] for text in texts]
    found = tuple(filter(None, (_term(node, text, cutting) for text in texts)))
    return Or(found) if len(found) > 1 else next(iter(found), None)


def _term(node: Any, text: str, cutting: _Cutting) -> Term | None:
    """Punctuation inside a word, as in `peut-être`, makes it a phrase."""
    is_phrase = hasattr(node, "slop")
    text = signs.QUESTION_MARK.sub(" ", text) if is_phrase else text
    words = [re.sub(r"\*+", "*", word) for word in cutting.words(text)]
    if not "".join(words).strip("*?"):
        if any("*" in word for word in words):
            raise QueryError(gettext("A * needs some letters beside it, as in bridg* or *ridge."))
        return None
    slop, edits = max(getattr(node, "slop", 1), 1), getattr(node, "maxdist", 0)
    # A star for a whole word says nothing at the ends of a phrase, or where gaps are allowed.
    inner = range(1, len(words) - 1) if slop == 1 else ()
    words = [word for index, word in enumerate(words) if word != "*" or index in inner]
    if edits and cutting.is_exact:
        raise QueryError(
            gettext("A ~ allows other spellings. Take it out, or do not ask for exact ones.")
        )
    return _affordable(Term(tuple(words), slop if len(words) > 1 else 1, edits))


def _affordable(term: Term) -> Term:
    if term.edits and (len(term.words) > 1 or has_wildcard(term.words[0])):
        raise QueryError(
            gettext("A ~ goes after one plain word, as in bridge~, or after a phrase.")
        )
    if any(word.count("*") > MAX_STARS for word in term.words):
        raise _beyond(gettext("A word can have at most %(most)s stars. Use fewer."), MAX_STARS)
    if term.slop > 1 and len(term.words) > MAX_NEAR_WORDS:
        raise _beyond(
            gettext("A phrase with ~ can have at most %(most)s words. Use fewer."), MAX_NEAR_WORDS
        )
    if (len(term.words) - 1) * term.slop >= REACH:
        raise _beyond(
            gettext("A phrase can span at most %(most)s words, with its gaps. Shorten it."), REACH
        )
    return term
