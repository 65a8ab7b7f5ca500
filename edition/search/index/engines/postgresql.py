"""The engine whose index is a table, shared by all hosts and read in each request's snapshot."""

from collections import Counter
from collections.abc import Collection, Iterator

from django.db import connection, transaction

from edition.models import Stamp
from edition.search.index.engines.base import Record, records
from edition.search.models import Entry
from edition.search.query.required_words import AllOf, Need, Pair
from edition.source.roles import Role

_STAMP = "search index"
# A tsvector has four weights, and a word has four possible roles.
_WEIGHTS = dict(zip(Role, "ABCD", strict=True))
# Positions only tell the ranking how often a word occurs. True ones would not do for phrases,
# since PostgreSQL keeps no more than 256 of a word.
_MOST_POSITIONS = 16

# No migration makes these, because SQLite has no such types.
_TABLE = """
    CREATE TABLE IF NOT EXISTS search_posting (
        id bigint PRIMARY KEY, document text NOT NULL, words tsvector NOT NULL);
    CREATE INDEX IF NOT EXISTS search_posting_words ON search_posting USING gin (words)
"""


class PostgreSQL:
    def open(self) -> "PostgreSQL | None":
        with connection.cursor() as cursor:
            cursor.execute("SELECT to_regclass('search_posting') IS NOT NULL")
            exists = cursor.fetchone()[0]
            if not exists or Stamp.read(_STAMP) != Stamp.read(Stamp.REVISION):
                return None
            cursor.execute("SELECT EXISTS (SELECT FROM search_posting)")
            return self if cursor.fetchone()[0] == Entry.objects.exists() else None

    def catch_up(self) -> None:
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(hashtext(%s))", [_STAMP])
            # Read first: if an ingest commits meanwhile, no later snapshot trusts this stamp.
            revision = Stamp.read(Stamp.REVISION)
            if "search_posting" not in connection.introspection.table_names(cursor):
                cursor.execute(_TABLE)
            cursor.execute("SELECT id FROM search_posting")
            had = {id for (id,) in cursor.fetchall()}
            ids = set(Entry.objects.values_list("id", flat=True))
            cursor.execute("DELETE FROM search_posting WHERE id = ANY(%s)", [list(had - ids)])
            rows = ((r.id, r.document, _vector(r)) for r in records(ids - had))
            cursor.executemany("INSERT INTO search_posting VALUES (%s, %s, %s)", list(rows))
            if ids - had:
                cursor.execute("SELECT gin_clean_pending_list('search_posting_words')")
            Stamp.write(_STAMP, revision)

    def candidates(self, need: Need, roles: Collection[Role], document: str) -> Iterator[int]:
        query = _query(need, "".join(_WEIGHTS[role] for role in roles))
        with connection.cursor() as cursor:
            cursor.execute(
                "SELECT id FROM search_posting WHERE words @@ %(query)s::tsquery"
                " AND %(document)s IN ('', document)"
                " ORDER BY ts_rank(words, %(query)s::tsquery, 1) DESC, id",
                {"query": query, "document": document},
            )
            return iter([id for (id,) in cursor.fetchall()])


def _vector(record: Record) -> str:
    """Written out, since PostgreSQL's parser has its own idea of a word. Ours hold no quote."""
    lexemes: list[str] = []
    for index, (role, text) in enumerate(record.texts.items()):
        first = 1 + index * _MOST_POSITIONS
        places = [f"{first + n}{_WEIGHTS[role]}" for n in range(_MOST_POSITIONS)]
        lexemes += (f"'{word}':{','.join(places[:n])}" for word, n in Counter(text.split()).items())
    return " ".join(lexemes)


def _query(need: Need, weights: str) -> str:
    if isinstance(need, str):
        return f"'{need}':{weights}"
    parts = (need.first, need.second) if isinstance(need, Pair) else need.parts
    operator = " & " if isinstance(need, AllOf | Pair) else " | "
    return f"({operator.join(_query(part, weights) for part in parts)})"
