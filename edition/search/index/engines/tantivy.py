"""The default engine."""

from collections.abc import Collection, Iterator
from pathlib import Path

import tantivy
from tantivy import Occur, Query

from edition.search.index.engines.base import Ranked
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


def write(folder: Path, removed: list[int], added: list[Ranked]) -> None:
    try:
        index = tantivy.Index(_SCHEMA, str(folder))
        index.config_reader("manual")
        # More threads would share out the entries by chance, and with them the order of ties.
        writer = index.writer(_WRITERS_BYTES, num_threads=1)
        if removed:
            writer.delete_documents_by_query(Query.term_set_query(_SCHEMA, "id", removed))
        for id, texts in added:
            entry = tantivy.Document()
            entry.add_integer("id", id)
            for role, text in texts.items():
                entry.add_text(role, text)
            writer.add_document(entry)
        writer.commit()
        writer.wait_merging_threads()
    except ValueError as error:
        # It reports a full disk so, like every other failure.
        raise OSError(f"The search index could not be written in {folder}: {error}") from error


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


read = Reader
