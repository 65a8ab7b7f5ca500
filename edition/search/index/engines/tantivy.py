"""The default engine."""

from collections.abc import Collection, Iterable, Iterator
from pathlib import Path

import tantivy
from tantivy import Occur, Query

from edition.search.index.engines.base import Record
from edition.search.query.required_words import AllOf, Need, Pair
from edition.source.roles import Role


def _schema() -> tantivy.Schema:
    builder = tantivy.SchemaBuilder()
    builder.add_integer_field("id", indexed=True, fast=True)
    builder.add_text_field("document", tokenizer_name="raw", index_option="basic")
    for role in Role:
        builder.add_text_field(role, tokenizer_name="whitespace")
    return builder.build()


_SCHEMA = _schema()


def update(folder: Path, removed: Collection[int], added: Iterable[Record]) -> None:
    try:
        index = tantivy.Index(_SCHEMA, str(folder))
        index.config_reader("manual")
        # More threads would share out the records by chance, and with them the order of ties.
        writer = index.writer(num_threads=1)
        if removed:
            writer.delete_documents_by_query(Query.term_set_query(_SCHEMA, "id", list(removed)))
        for record in added:
            entry = tantivy.Document()
            entry.add_integer("id", record.id)
            entry.add_text("document", record.document)
            for role, text in record.texts.items():
                entry.add_text(role, text)
            writer.add_document(entry)
        writer.commit()
        writer.wait_merging_threads()
    except ValueError as error:
        # It reports a full disk so, like every other failure.
        raise OSError(f"The search index could not be written in {folder}: {error}") from error


def read(folder: Path) -> "Reader":
    index = tantivy.Index.open(str(folder))
    index.config_reader("manual")
    return Reader(index.searcher())


class Reader:
    def __init__(self, searcher: tantivy.Searcher) -> None:
        self._searcher = searcher

    def candidates(self, need: Need, roles: Collection[Role], document: str) -> Iterator[int]:
        query = _query(need, roles)
        if document:
            within = Query.term_query(_SCHEMA, "document", document, "basic")
            query = query.and_must_match(Query.const_score_query(within, 0))
        # Most searches are answered by the best few, which are much cheaper to rank than all.
        seen: set[int] = set()
        for limit in (1_024, max(self._searcher.num_docs, 1)):
            hits = self._searcher.search(query, limit, count=False).hits
            ids = self._searcher.fast_field_values("id", [address for _, address in hits])
            yield from (id for id in ids if isinstance(id, int) and id not in seen)
            if len(hits) < limit:
                return
            seen.update(id for id in ids if isinstance(id, int))


def _query(need: Need, roles: Collection[Role]) -> Query:
    if isinstance(need, str):
        parts = [Query.term_query(_SCHEMA, role, need, "freq") for role in roles]
    elif isinstance(need, Pair):
        parts = [Query.phrase_query(_SCHEMA, role, [need.first, need.second]) for role in roles]
    else:
        parts = [_query(part, roles) for part in need.parts]
    occur = Occur.Must if isinstance(need, AllOf) else Occur.Should
    return Query.boolean_query([(occur, part) for part in parts])
