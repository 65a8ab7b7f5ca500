"""The stored summary of each document, and what a change to it means for the others."""

from collections import defaultdict
from collections.abc import Mapping
from itertools import chain

from msgspec import msgpack

from edition.source.compression import compressed
from edition.storage.database import insert
from entities import models
from entities.resolving.linking import Summary
from entities.resolving.prefixes import common_prefixes
from entities.resolving.tallies import Census

_decode = msgpack.Decoder(Summary).decode
_NONE = Summary(None, {}, [], [])


class Summaries:
    """For the length of one change."""

    def __init__(self) -> None:
        self.census = Census()
        self.have_other_records = False
        """Some document's own, so that pointers from others may lead elsewhere."""
        self._have_other_keys = False

    def stored(self, ids: list[str]) -> dict[str, Summary]:
        rows = models.Summary.objects.filter(pk__in=ids).values_list("pk", "packed")
        return {id: _decode(packed) for id, packed in rows}

    def replace(self, old: Mapping[str, Summary], new: Mapping[str, Summary]) -> None:
        """Of one batch of documents."""
        gone = {id: summary for id, summary in old.items() if summary != new.get(id)}
        come = {id: summary for id, summary in new.items() if summary != old.get(id)}
        self.census.count(gone, -1)
        self.census.count(come, 1)
        models.Summary.objects.filter(pk__in=gone).delete()
        rows = ((id, bool(s.folder), compressed(msgpack.encode(s))) for id, s in come.items())
        insert(models.Summary, ("document", "has_loose_keys", "packed"), rows)
        for id in (*gone, *come):
            before, after = gone.get(id, _NONE), come.get(id, _NONE)
            self.have_other_records |= before.records != after.records
            self._have_other_keys |= (before.folder, before.loose) != (after.folder, after.loose)

    def other_prefixes(self) -> dict[str, dict[str, str]]:
        """The documents whose keys need other prefixes than they were linked with, and which.

        Each folder is judged by itself too, since it may be one project among several.
        """
        if not self._have_other_keys:
            return {}
        rows = models.Summary.objects.filter(has_loose_keys=True).values_list("pk", "packed")
        by_folder: dict[str, dict[str, Summary]] = defaultdict(dict)
        for id, packed in rows.iterator():
            whole = _decode(packed)
            by_folder[whole.folder][id] = Summary(None, {}, [], [], whole.loose, whole.prefixes)
        loose = {f: [k for s in each.values() for k in s.loose] for f, each in by_folder.items()}
        everywhere, changed = common_prefixes(chain.from_iterable(loose.values())), {}
        for folder, summaries in by_folder.items():
            chosen = everywhere | common_prefixes(loose[folder])
            for id, summary in summaries.items():
                fitting = (k.kind for k in summary.loose if chosen.get(k.kind) in k.prefixes)
                if (used := {kind: chosen[kind] for kind in fitting}) != summary.prefixes:
                    changed[id] = used
        return changed
