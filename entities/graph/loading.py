"""Making a store hold the graph: all at once, or by replacing the parts that have changed."""

import os
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor

from pyoxigraph import NamedNode, Quad, RdfFormat, Store

from entities.graph.parts import Part, Parts
from entities.rdf.syntax import turtle_chunks
from entities.rdf.vocabularies import OA

_LOADERS = min(os.cpu_count() or 1, 4)
# In triples. Each chunk makes files of its own, and is whole in memory while it is loaded.
_SMALLEST_CHUNK, _LARGEST_CHUNK = 20_000, 60_000
# A part's size is that of its rows, which have about so many bytes for each triple.
_BYTES_PER_TRIPLE = 16
# Nothing leads from a document to its annotations, so these are followed backwards.
_INWARDS = [NamedNode(OA.hasSource), NamedNode(OA.hasTarget)]


def load_all(store: Store, parts: Parts) -> None:
    """The loaders work on other cores while the next chunk is written."""
    share = parts.size // _BYTES_PER_TRIPLE // _LOADERS
    chunk_size = min(max(share, _SMALLEST_CHUNK), _LARGEST_CHUNK)
    pending: deque[Future[None]] = deque()
    with ThreadPoolExecutor(_LOADERS) as pool:
        for chunk in turtle_chunks(parts.triples(parts.versions), chunk_size):
            pending.append(pool.submit(store.bulk_load, chunk, RdfFormat.TURTLE, lenient=True))
            if len(pending) > _LOADERS:
                pending.popleft().result()
        for loading in pending:
            loading.result()
    # This waits while the store is far behind with merging its files, or the next change would.
    store.flush()


def replace_parts(store: Store, parts: Parts, changed: set[Part]) -> None:
    for part in changed:
        root = NamedNode(parts.root(part))
        has_fragments = part[0] != "resource"
        for quad in list(_owned(store, root) if has_fragments else _about(store, root)):
            store.remove(quad)
    for chunk in turtle_chunks(parts.triples(p for p in changed if p in parts.versions)):
        store.load(chunk, RdfFormat.TURTLE, lenient=True)


def _about(store: Store, subject: NamedNode) -> Iterator[Quad]:
    return store.quads_for_pattern(subject, None, None)


def _owned(store: Store, root: NamedNode) -> Iterator[Quad]:
    """The triples about a resource and about its fragments."""
    pending, seen, own = [root], {root}, f"{root.value}#"
    while pending:
        node = pending.pop()
        yield from (quads := list(_about(store, node)))
        inward = (q for link in _INWARDS for q in store.quads_for_pattern(None, link, node))
        for other in (*(quad.object for quad in quads), *(quad.subject for quad in inward)):
            if isinstance(other, NamedNode) and other.value.startswith(own) and other not in seen:
                pending.append(other)
                seen.add(other)
