"""The default engine."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

import tantivy
from tantivy import Occur, Query

from edition.source.roles import Role

_WRITERS_BYTES = 40_000_000
# Most searches are answered by the best few, which are much cheaper to rank than all.
_FIRST_LIMIT, _GROWTH = 256, 16


def _schema() -> tantivy.Schema:
    builder = tantivy.SchemaBuilder()
    builder.add_integer_field("id", indexed=True, fast=True)
    for role in Role:
        builder.add_text_field(role, tokenizer_name="whitespace", index_option="freq")
    return builder.build()


_SCHEMA = _schema()


class Writer:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        with self._failing():
            index = tantivy.Index(_SCHEMA, str(folder))
            index.config_reader("manual")
            # More threads would share out the entries by chance, and with them the order of ties.
            self._writer = index.writer(_WRITERS_BYTES, num_threads=1)

    def add(self, id: int, texts: dict[Role, str]) -> None:
        entry = tantivy.Document()
        entry.add_integer("id", id)
        for role, text in texts.items():
            entry.add_text(role, text)
        with self._failing():
            self._writer.add_document(entry)

    def remove(self, ids: Collection[int]) -> None:
        with self._failing():
            self._writer.delete_documents_by_query(Query.term_set_query(_SCHEMA, "id", list(ids)))

    def commit(self) -> None:
        with self._failing():
            self._writer.commit()
            self._writer.wait_merging_threads()

    @contextmanager
    def _failing(self) -> Iterator[None]:
        try:
            yield
        except ValueError as error:
            # It reports a full disk so, like every other failure.
            message = f"The search index could not be written in {self._folder}: {error}"
            raise OSError(message) from error


class Reader:
    def __init__(self, folder: Path) -> None:
        index = tantivy.Index.open(str(folder))
        index.config_reader("manual")
        self._searcher = index.searcher()

    def ranked(
        self, words: Collection[str], roles: Collection[Role], among: list[int] | None
    ) -> Iterator[list[int]]:
        terms = (Query.term_query(_SCHEMA, role, word, "freq") for role in roles for word in words)
        query = Query.boolean_query([(Occur.Should, term) for term in terms])
        if among is not None:
            within = Query.term_set_query(_SCHEMA, "id", among)
            query = query.and_must_match(Query.const_score_query(within, 0))
        seen: set[int] = set()
        limit = _FIRST_LIMIT
        while True:
            hits = self._searcher.search(query, limit, count=False).hits
            ids = self._searcher.fast_field_values("id", [address for _, address in hits])
            yield (new := [id for id in ids if isinstance(id, int) and id not in seen])
            if len(hits) < limit:
                return
            seen.update(new)
            limit *= _GROWTH


write, read = Writer, Reader
