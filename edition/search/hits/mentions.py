"""The entities that each passage names. A server holds them in memory, a block at a time."""

from collections.abc import Sequence
from sys import intern
from typing import NamedTuple

import numpy as np
from django.db.models import F

from edition.models import Links, unpack_links
from edition.search.arrays import Integers, Truths, ranges
from edition.search.blocks import ByBlock
from edition.search.hits.columns import Codes, commonest
from edition.search.models import IndexedDocument


class _Block(NamedTuple):
    entities: Integers
    """Their codes, in order."""
    starts: Integers
    """Where each one's rows begin, and where the last one's end."""
    rows: Integers
    """Counted from the block's first."""
    labels: dict[str, str]


class Mentions:
    def __init__(self, starts: Sequence[int], rows: int) -> None:
        """`starts` has the first row of each block, in a `SiteTable` of so many rows."""
        self._blocks, self._rows = list(zip(starts, _blocks.current(), strict=True)), rows

    def naming(self, entity: str) -> Truths:
        """For each row."""
        chosen, code = np.zeros(self._rows, bool), _entities.known.get(entity, -1)
        for start, block in self._blocks:
            first, end = block.starts[block.entities.searchsorted([code, code + 1])]
            chosen[start:][block.rows[first:end]] = True
        return chosen

    def commonest(self, hits: Integers, most: int) -> dict[str, int]:
        """By path, from the hits of each row."""
        totals = np.zeros(len(_entities.known), np.int64)
        for start, block in self._blocks:
            own = hits[start:].take(block.rows)
            totals[block.entities] += np.add.reduceat(own, block.starts[:-1])
        return commonest(_entities, totals, most)

    def label(self, entity: str) -> str:
        labels = {block.labels[entity] for _, block in self._blocks if entity in block.labels}
        return max(labels, key=_fullness, default=entity)


def _fullness(label: str) -> tuple[int, str]:
    """An entity that has no record is called what each mention calls it. The longest says most."""
    return len(label), label


def _links(block: int) -> list[tuple[int, str, str]]:
    """The id of each one's entry, its entity and its label."""
    # Passages after the last that has words have no ids.
    links = Links.objects.filter(
        document__indexed__block=block, passage__lt=F("document__indexed__passages")
    )
    return [
        (first + link.passage, link.entity, link.label)
        for first, packed in links.values_list("document__indexed", "packed")
        for link in unpack_links(packed)
    ]


def _load(block: int) -> _Block:
    entries, paths, labels = list(zip(*_links(block), strict=True)) or [()] * 3
    documents = IndexedDocument.objects.filter(block=block).order_by("id")
    ids = ranges(*np.array(documents.values_list("id", "passages"), np.int64).T)
    # An entity and a row as one integer, so that each pair is there once, and in order.
    pairs = np.sort(_entities.of(paths) * np.int64(len(ids)) + ids.searchsorted(entries))
    codes, rows = np.divmod(pairs[np.diff(pairs, prepend=-1) > 0], len(ids))
    entities, starts = np.unique(codes, return_index=True)
    named = sorted(set(zip(paths, labels, strict=True)), key=lambda each: _fullness(each[1]))
    return _Block(
        entities,
        np.append(starts, len(rows)),
        rows.astype(np.int32),
        {intern(path): intern(label) for path, label in named},
    )


_entities: Codes[str] = Codes()
_blocks = ByBlock(_load, has_links=True)
