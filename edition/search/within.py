"""Searching inside one document, for the other apps."""

from edition.search.hits import Hit
from edition.search.query import QueryError

__all__ = ["QueryError", "complete", "find"]


def find(text: str, document: str, scope: str, start: int, count: int) -> tuple[int, list[Hit]]:
    """The number of hits, and `count` of them from `start` on, in the order of the text.

    `scope` is a role or "all". Raises QueryError, whose message is for the reader.
    """
    return 0, []


def complete(prefix: str, document: str, scope: str, count: int) -> list[tuple[str, int]]:
    """The commonest words that begin so, as the document spells them, with their counts."""
    return []
