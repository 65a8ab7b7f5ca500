"""The stored summary of each document, and what a change to it means for the others."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from itertools import chain

from msgspec import Struct, json, msgpack

from edition.models import Stamp
from edition.source.compression import compressed
from edition.storage.database import among, batches, insert
from entities import models
from entities.resolving.linking import Summary
from entities.resolving.prefixes import LooseKey, common_prefixes
from entities.resolving.tallies import Census

_decode = msgpack.Decoder(Summary).decode
_NONE = Summary(None, {}, [], [])
_LOOSE = "loose keys"


class _Loose(Struct):
    """Those of the whole site."""

    counts: list[tuple[str, LooseKey, int]] = []
    """How often each occurs in a folder."""
    chosen: dict[str, dict[str, str]] = {}
    """By folder, the prefixes that its documents were last linked with."""


class Summaries:
    """For the length of one change."""

    def __init__(self) -> None:
        self.census = Census()
        self.have_other_records = False
        """Some document's own, so that pointers from others may lead elsewhere."""
        self._loose_change: Counter[tuple[str, LooseKey]] = Counter()
        self._with_other_keys: set[str] = set()
        if not models.Summary.objects.exists():
            Stamp.objects.filter(name=_LOOSE).delete()

    def stored(self, ids: list[str]) -> dict[str, Summary]:
        rows = models.Summary.objects.filter(pk__in=among(ids)).values_list("pk", "packed")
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
        for id in {*gone, *come}:
            before, after = gone.get(id, _NONE), come.get(id, _NONE)
            self.have_other_records |= before.records != after.records
            if (before.folder, before.loose) != (after.folder, after.loose):
                self._with_other_keys.add(id)
                self._loose_change.subtract((before.folder, key) for key in before.loose)
                self._loose_change.update((after.folder, key) for key in after.loose)

    def other_prefixes(self) -> dict[str, dict[str, str]]:
        """The documents whose keys need other prefixes than they were linked with, and which."""
        if not self._with_other_keys:
            return {}
        loose = self._counted()
        earlier, loose.chosen = loose.chosen, _chosen(loose.counts)
        Stamp.write(_LOOSE, json.encode(loose).decode())
        rows = models.Summary.objects.filter(has_loose_keys=True).values_list("pk", "packed")
        if all(earlier.get(folder, now) == now for folder, now in loose.chosen.items()):
            parts = [rows.filter(pk__in=ids) for ids in batches(sorted(self._with_other_keys))]
        else:
            parts = [rows]
        changed = {}
        for id, packed in chain.from_iterable(part.iterator() for part in parts):
            summary = _decode(packed)
            chosen = loose.chosen.get(summary.folder, {})
            fitting = (k.kind for k in summary.loose if chosen.get(k.kind) in k.prefixes)
            if (used := {kind: chosen[kind] for kind in fitting}) != summary.prefixes:
                changed[id] = used
        return changed

    def finish(self) -> None:
        """A document that was linked with other prefixes may have tried other keys."""
        if any(self._loose_change.values()):
            Stamp.write(_LOOSE, json.encode(self._counted()).decode())

    def _counted(self) -> _Loose:
        """With the change so far, for the caller to store."""
        loose = json.decode(Stamp.read(_LOOSE) or "{}", type=_Loose)
        counts = Counter({(folder, key): n for folder, key, n in loose.counts}) + self._loose_change
        loose.counts = [(folder, key, n) for (folder, key), n in counts.items()]
        self._loose_change.clear()
        return loose


def _chosen(counts: list[tuple[str, LooseKey, int]]) -> dict[str, dict[str, str]]:
    """Each folder is judged by itself too, since it may be one project among several."""
    by_folder = defaultdict(list)
    for folder, key, _ in counts:
        by_folder[folder].append(key)
    everywhere = common_prefixes(key for _, key, _ in counts)
    return {folder: everywhere | common_prefixes(keys) for folder, keys in by_folder.items()}
