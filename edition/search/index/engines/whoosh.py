"""The engine in pure Python."""

from collections.abc import Collection, Iterator
from pathlib import Path
from threading import Lock

from whoosh import analysis, fields, index, query

from edition.search.index.engines.base import Ranked
from edition.source.roles import Role

_WRITERS_MEGABYTES = 32


def write(folder: Path, removed: list[int], added: list[Ranked]) -> None:
    if not index.exists_in(folder):
        words = analysis.RegexTokenizer(r"\S+")
        columns = {role.value: fields.TEXT(words, phrase=False) for role in Role}
        index.create_in(folder, fields.Schema(id=fields.ID(stored=True), **columns))
    writer = index.open_dir(folder).writer(limitmb=_WRITERS_MEGABYTES)
    with writer.searcher() as searcher:
        for id in removed:
            writer.delete_by_term("id", str(id), searcher)
    for id, texts in added:
        writer.add_document(id=str(id), **{role.value: text for role, text in texts.items()})
    writer.commit()


class Reader:
    def __init__(self, folder: Path) -> None:
        try:
            self._searcher = index.open_dir(folder).searcher()
        except index.IndexError as error:
            raise OSError(f"{folder} was replaced while it was being opened") from error
        entries = self._searcher.reader().iter_docs()
        self._ids = {number: int(stored["id"]) for number, stored in entries}
        # A searcher reads its files through positions that threads cannot share.
        self._turn = Lock()

    def ranked(
        self, words: Collection[str], roles: Collection[Role], among: list[int] | None
    ) -> Iterator[list[int]]:
        wanted = query.Or([query.Term(role.value, word) for role in roles for word in words])
        with self._turn:
            results = self._searcher.search(wanted, limit=None)
            return iter([[self._ids[number] for number, _ in results.items()]])


read = Reader
