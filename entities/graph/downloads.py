"""The graph, or a part of it, in any serialisation."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import chain
from typing import BinaryIO

from filelock import FileLock

from edition.storage.database import one_moment
from entities.graph.parts import Parts, graph_state
from entities.graph.snapshots import graph_folder
from entities.graph.terms import Uris
from entities.records import digest


def convert(turtle: Iterable[bytes], uris: Uris, suffix: str, output: BinaryIO) -> None:
    from pyoxigraph import RdfFormat, parse, serialize

    chunks = (parse(chunk, RdfFormat.TURTLE, lenient=True) for chunk in turtle)
    format = RdfFormat.from_extension(suffix)
    serialize(chain.from_iterable(chunks), output, format, prefixes=uris.prefixes)


def open_dump(base: str, suffix: str) -> BinaryIO:
    """The whole graph. It is written when first asked for, and kept until it changes."""
    folder = graph_folder() / "dumps"
    folder.mkdir(parents=True, exist_ok=True)
    with FileLock(folder / f"{suffix}-lock"), one_moment():
        name = digest(base, graph_state())
        # The size is in the name, so that a file that has been cut short is not served.
        for path in folder.glob(f"*.{suffix}"):
            if path.stem == f"{name}-{path.stat().st_size}":
                return path.open("rb")
            with suppress(PermissionError):  # Windows keeps a file that is being sent.
                path.unlink()
        parts, partial = Parts(Uris(base)), folder / f"partial.{suffix}"
        with partial.open("wb") as output:
            convert(parts.turtle(parts.versions), parts.uris, suffix, output)
        return partial.replace(partial.with_stem(f"{name}-{partial.stat().st_size}")).open("rb")
