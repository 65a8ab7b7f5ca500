"""What an engine is given, and what is asked of it."""

from collections.abc import Collection, Iterator
from importlib import import_module
from pathlib import Path
from typing import Protocol

from edition.search.contents import Content
from edition.source.roles import Role

# The engine that keeps its index in the database, and so is no `Library`.
POSTGRESQL = "postgresql"

# An entry's id, and its `ranked_texts`.
Ranked = tuple[int, dict[Role, str]]


class Ranker(Protocol):
    def ranked(
        self, words: Collection[str], roles: Collection[Role], among: list[int] | None
    ) -> Iterator[list[int]]:
        """The ids of the entries that have any of the words, best first, in batches.

        Each is there once. If `among` is given, it may leave out all others.
        """


class Library(Protocol):
    """The module of an engine that keeps its index in a folder."""

    def write(self, folder: Path, removed: list[int], added: list[Ranked]) -> None:
        """Change the index there, or make one. It may not have all that are to be removed.

        It never writes into a file that is there.
        """

    def read(self, folder: Path) -> Ranker: ...


def library(engine: str) -> Library | None:
    """Imported late: an ingest that changes nothing has no use for it."""
    return None if engine == POSTGRESQL else import_module(f"{__package__}.{engine}")


def ranked_texts(content: Content) -> dict[Role, str]:
    """Folded words and the keys of lemmas, with spaces between."""
    texts = dict.fromkeys(content.strands, "")
    for role, strand in (*content.strands.items(), *content.lemmas.items()):
        texts[role] += " ".join([strand.text[: strand.own], *(e.word for e in strand.extras)])
    return texts
