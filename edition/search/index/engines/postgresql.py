"""The engine whose index is a table, shared by all hosts and read in each request's snapshot."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping

from django.db import connection, transaction

from edition.models import Stamp
from edition.search.contents import unpack_content
from edition.search.index.engines.base import ranked_texts
from edition.search.models import Entry
from edition.source.roles import Role
from edition.storage.database import batches

_STAMP = "search index"
# A tsvector has four weights, and a word has four possible roles.
_WEIGHTS = dict(zip(Role, "ABCD", strict=True))
# Positions only tell the ranking how often a word occurs.
_MOST_POSITIONS = 16

# No migration makes these, because SQLite has no such types. The ranking reads every row that has
# a word, and takes four times as long if the words are compressed and stored apart from their row.
_TABLE = """
    CREATE TABLE IF NOT EXISTS search_posting (id bigint PRIMARY KEY, words tsvector NOT NULL)
        WITH (toast_tuple_target = 8160);
    CREATE INDEX IF NOT EXISTS search_posting_words ON search_posting USING gin (words)
"""
_LACKING = "SELECT id FROM {} AS one WHERE NOT EXISTS (SELECT FROM {} WHERE id = one.id)"


def is_current() -> bool:
    """Whether it is there, and shows the database as this connection sees it."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT to_regclass('search_posting') IS NOT NULL")
        if not cursor.fetchone()[0] or Stamp.read(_STAMP) != Stamp.read(Stamp.REVISION):
            return False
        cursor.execute("SELECT EXISTS (SELECT FROM search_posting)")
        return bool(cursor.fetchone()[0] == Entry.objects.exists())


def catch_up() -> None:
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_xact_lock(hashtext(%s))", [_STAMP])
        # Read first: if an ingest commits meanwhile, no later snapshot trusts this stamp.
        revision = Stamp.read(Stamp.REVISION)
        if "search_posting" not in connection.introspection.table_names(cursor):
            cursor.execute(_TABLE)
        gone = _LACKING.format("search_posting", "search_entry")
        cursor.execute(f"DELETE FROM search_posting WHERE id = ANY(ARRAY({gone}))")
        cursor.execute(_LACKING.format("search_entry", "search_posting"))
        new = [id for (id,) in cursor.fetchall()]
        for batch in batches(new):
            entries = Entry.objects.filter(id__in=batch).values_list("id", "packed_content")
            rows = [(id, _vector(ranked_texts(unpack_content(packed)))) for id, packed in entries]
            cursor.executemany("INSERT INTO search_posting VALUES (%s, %s)", rows)
        if new:
            cursor.execute("SELECT gin_clean_pending_list('search_posting_words')")
        Stamp.write(_STAMP, revision)


class Reader:
    def ranked(
        self, words: Collection[str], roles: Collection[Role], among: list[int] | None
    ) -> Iterator[list[int]]:
        weights = "".join(_WEIGHTS[role] for role in roles)
        within = "" if among is None else "AND id = ANY(%(among)s::bigint[])"
        with connection.cursor() as cursor:
            cursor.execute(
                f"SELECT id FROM search_posting WHERE words @@ %(query)s::tsquery {within}"
                " ORDER BY ts_rank(words, %(query)s::tsquery, 1) DESC, id",
                {"query": " | ".join(f"'{word}':{weights}" for word in words), "among": among},
            )
            return iter([[id for (id,) in cursor.fetchall()]])


def _vector(texts: Mapping[Role, str]) -> str:
    """Written out, since PostgreSQL's parser has its own idea of a word. Ours hold no quote."""
    lexemes: list[str] = []
    for index, (role, text) in enumerate(texts.items()):
        first = 1 + index * _MOST_POSITIONS
        places = [f"{first + n}{_WEIGHTS[role]}" for n in range(_MOST_POSITIONS)]
        lexemes += (f"'{word}':{','.join(places[:n])}" for word, n in Counter(text.split()).items())
    return " ".join(lexemes)
