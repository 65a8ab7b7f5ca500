"""Making a store hold the graph: all at once, or by replacing the parts that have changed."""

import os
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial

from pyoxigraph import NamedNode, Quad, RdfFormat, Store, parse

from edition.storage.database import batches
from entities.graph.changes import Part
from entities.graph.parts import Parts
from entities.rdf.syntax import turtle, turtle_chunks
from entities.rdf.vocabularies import OA

_LOADERS = min(os.cpu_count() or 1, 4)
# Of Turtle, for all loaders together. A chunk takes thirteen times its size while it is loaded.
# Few chunks are quickest, but a large store needs some of that memory to merge their files.
_AT_ONCE, _AT_ONCE_IF_LARGE = 13 * 1024**2, 9 * 1024**2
# In the bytes of its parts' rows, of which there are about sixteen for each triple.
_LARGE = 10 * 1024**2
# Oxigraph compresses the files that it merges only in an index of more than 512 MB, and has no
# setting for that. With so much Turtle its indexes are that large, and shrink by two fifths.
_COMPRESSIBLE = 1_500 * 1024**2
_REPLACED_AT_ONCE = 50
_HAS_SOURCE, _HAS_TARGET = NamedNode(OA.hasSource), NamedNode(OA.hasTarget)


def load_all(store: Store, parts: Parts) -> None:
    """The loaders work on other cores while the next chunk is written."""
    load = partial(store.bulk_load, format=RdfFormat.TURTLE, lenient=True)
    size = (_AT_ONCE_IF_LARGE if parts.size > _LARGE else _AT_ONCE) // _LOADERS
    total, last_full = 0, b""
    pending: deque[Future[None]] = deque()
    with ThreadPoolExecutor(_LOADERS) as pool:
        for chunk in turtle_chunks(parts.triples(parts.versions), size):
            total += len(chunk)
            last_full = chunk if len(chunk) > size else last_full
            pending.append(pool.submit(load, chunk))
            if len(pending) > _LOADERS:
                pending.popleft().result()
        for loading in pending:
            loading.result()
    # This waits while the store is far behind with merging its files, or the next change would.
    store.flush()
    if total > _COMPRESSIBLE:
        # Only files with something to merge into them are written anew. A chunk touches nearly all.
        load(last_full)
        store.optimize()


def replace_parts(store: Store, parts: Parts, changed: set[Part]) -> None:
    """A corrected document keeps most of its triples, and only the others are written."""
    for batch in batches(changed, _REPLACED_AT_ONCE):
        old: set[Quad] = set()
        for part in batch:
            root = NamedNode(parts.root(part))
            old.update(_about(store, root) if part[0] == "resource" else _owned(store, root))
        stated = turtle(parts.triples(batch))
        new = set(parse(stated, RdfFormat.TURTLE, lenient=True))
        for quad in old - new:
            store.remove(quad)
        store.extend(new - old)


def _about(store: Store, subject: NamedNode) -> Iterator[Quad]:
    return store.quads_for_pattern(subject, None, None)


def _owned(store: Store, root: NamedNode) -> Iterator[Quad]:
    """The triples about a resource and about its fragments."""
    # Nothing leads from a document to its annotations, so they are found backwards.
    texts = (quad.subject for quad in store.quads_for_pattern(None, _HAS_SOURCE, root))
    found = [q.subject for text in texts for q in store.quads_for_pattern(None, _HAS_TARGET, text)]
    own, seen = f"{root.value}#", {root}
    yield from (quads := list(_about(store, root)))
    pending = [*found, *(quad.object for quad in quads)]
    while pending:
        node = pending.pop()
        if isinstance(node, NamedNode) and node.value.startswith(own) and node not in seen:
            seen.add(node)
            yield from (quads := list(_about(store, node)))
            pending += (quad.object for quad in quads)
