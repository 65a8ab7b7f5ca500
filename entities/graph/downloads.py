"""The whole graph as a file, in any serialisation."""

from contextlib import suppress
from typing import BinaryIO

from filelock import FileLock

from edition.storage.database import one_moment
from entities.graph.parts import Parts, graph_state
from entities.graph.snapshots import graph_folder
from entities.graph.terms import Uris
from entities.rdf.syntax import write
from entities.records import digest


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
            write(parts.triples(parts.versions), suffix, parts.uris.prefixes, output)
        return partial.replace(partial.with_stem(f"{name}-{partial.stat().st_size}")).open("rb")
