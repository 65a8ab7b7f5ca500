"""The engine in pure Python. It keeps no positions: verifying a phrase is quicker than its own."""

from collections.abc import Collection, Iterable, Iterator
from pathlib import Path
from threading import Lock
from typing import Any

from whoosh import analysis, fields, index, query

from edition.search.index.engines.base import Record
from edition.search.query.required_words import AllOf, Need, Pair
from edition.source.roles import Role


def update(folder: Path, removed: Collection[int], added: Iterable[Record]) -> None:
    if not index.exists_in(folder):
        words = analysis.RegexTokenizer(r"\S+")
        texts = {role.value: fields.TEXT(words, phrase=False) for role in Role}
        index.create_in(
            folder, fields.Schema(id=fields.ID(stored=True), document=fields.ID, **texts)
        )
    with index.open_dir(folder).writer() as writer:
        with writer.searcher() as searcher:
            for id in removed:
                writer.delete_by_term("id", str(id), searcher)
        for record in added:
            texts = {role.value: text for role, text in record.texts.items()}
            writer.add_document(id=str(record.id), document=record.document, **texts)


def read(folder: Path) -> "Reader":
    try:
        return Reader(index.open_dir(folder).searcher())
    except index.IndexError as error:
        raise OSError(f"{folder} was replaced while it was being opened") from error


class Reader:
    def __init__(self, searcher: Any) -> None:
        self._searcher = searcher
        self._ids = {number: int(stored["id"]) for number, stored in searcher.reader().iter_docs()}
        # A searcher reads its files through positions that threads cannot share.
        self._turn = Lock()

    def candidates(self, need: Need, roles: Collection[Role], document: str) -> Iterator[int]:
        wanted = _query(need, roles)
        if document:
            wanted = query.And([wanted, query.Term("document", document)])
        with self._turn:
            results = self._searcher.search(wanted, limit=None)
            return iter([self._ids[number] for number, _ in results.items()])


def _query(need: Need, roles: Collection[Role]) -> Any:
    if isinstance(need, str):
        return query.Or([query.Term(role.value, need) for role in roles])
    if isinstance(need, Pair):
        return query.And([_query(need.first, roles), _query(need.second, roles)])
    group = query.And if isinstance(need, AllOf) else query.Or
    return group([_query(part, roles) for part in need.parts])
