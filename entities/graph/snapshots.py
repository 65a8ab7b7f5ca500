"""This host's stores of the graph. None is written to once it has its name.

Reading a store while another process writes it is undefined, so a change makes a new snapshot,
which shares the files of the one before.
"""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from django.conf import settings
from filelock import FileLock
from msgspec import MsgspecError, Struct, msgpack

from edition.models import Stamp
from edition.storage.database import one_moment
from entities.graph.parts import Contents, Parts, graph_state, size_of
from entities.graph.terms import Uris
from entities.records import digest

_MANIFEST = "manifest"
_PARTS = "parts"
# Taking a triple out, or putting one in, costs about five times as much as loading it in bulk.
_WORTH_REPLACING = 0.2


class _Manifest(Struct):
    base: str
    sizes: dict[str, int]


def graph_folder() -> Path:
    return Path(settings.SITE.derived, "graph")


@contextmanager
def _locked() -> Iterator[None]:
    graph_folder().mkdir(parents=True, exist_ok=True)
    with FileLock(graph_folder() / "lock"):
        yield


def current_snapshot(base: str) -> Path:
    """Of the database as the caller sees it. It is made if it is missing or has lost a file."""
    if _is_whole(path := _path(base)):
        return path
    with _locked(), one_moment():
        if not _is_whole(path := _path(base)):
            _make(path, base)
            _prune(path)
    return path


def discard_snapshots() -> None:
    """When one is damaged inside. They share their files, so none can be trusted."""
    with _locked():
        for path in _snapshots():
            _remove(path)


def latest_base() -> str | None:
    """Of the snapshot that was last made, or last touched by a server as it started."""
    manifests = filter(None, map(_manifest, _snapshots()))
    return next((manifest.base for manifest in manifests), None)


def _path(base: str) -> Path:
    return graph_folder() / f"{digest(base, Stamp.read('format'))}-{graph_state()}.store"


def _lineage(path: Path) -> str:
    """Only snapshots with one base and one format can be made from one another."""
    return path.name.partition("-")[0]


def _snapshots() -> list[Path]:
    """The latest first."""
    made = {}
    for path in graph_folder().glob("*.store"):
        with suppress(FileNotFoundError):
            made[path] = path.stat().st_mtime_ns
    return sorted(made, key=made.__getitem__, reverse=True)


def _manifest(path: Path) -> _Manifest | None:
    try:
        return msgpack.decode((path / _MANIFEST).read_bytes(), type=_Manifest)
    except (OSError, MsgspecError):
        return None


def _is_whole(path: Path) -> bool:
    manifest = _manifest(path)
    with suppress(OSError):
        return manifest is not None and manifest.sizes == _sizes(path)
    return False


def _sizes(path: Path) -> dict[str, int]:
    return {file.name: file.stat().st_size for file in os.scandir(path) if file.name != _MANIFEST}


def _make(path: Path, base: str) -> None:
    from pyoxigraph import Store

    from entities.graph.loading import load_all

    parts, workshop = Parts(Uris(base)), graph_folder() / "workshop"
    kin = (other for other in _snapshots() if _lineage(other) == _lineage(path))
    previous = next(filter(_is_whole, kin), None)
    try:
        _remove(workshop)
        if not (contents := previous and _derive(workshop, previous, parts)):
            _remove(workshop)
            load_all(Store(workshop), parts)
        (workshop / _PARTS).write_bytes(msgpack.encode(contents or parts.contents))
        (workshop / _MANIFEST).write_bytes(msgpack.encode(_Manifest(base, _sizes(workshop))))
        _remove(path)
        workshop.rename(path)
    finally:
        _remove(workshop)


def _derive(workshop: Path, previous: Path, parts: Parts) -> Contents | None:
    """None unless the previous snapshot could be used, and was worth using."""
    from pyoxigraph import Store

    from entities.graph.loading import replace_parts

    try:
        held = msgpack.decode((previous / _PARTS).read_bytes(), type=Contents)
        if not (difference := parts.since(held)):
            return None
        old, new, contents = difference
        if size_of(old) + size_of(new) > _WORTH_REPLACING * contents.size:
            return None
        shutil.copytree(previous, workshop, copy_function=_share)
        store = Store(workshop)
        replace_parts(store, parts, {*old, *new})
        store.flush()
    except (OSError, RuntimeError, MsgspecError):
        return None
    return contents


def _share(source: str, target: str) -> None:
    """RocksDB never changes a table file, and some file systems have no links."""
    if source.endswith(".sst"):
        with suppress(OSError):
            return os.link(source, target)
    if not Path(source).name.startswith("LOG"):
        shutil.copyfile(source, target)
    return None


def _prune(latest: Path) -> None:
    """Requests may still be reading the one before, and a second server may have another base."""
    others = [path for path in _snapshots() if path != latest]
    kin = [path for path in others if _lineage(path) == _lineage(latest)]
    strangers = [path for path in others if path not in kin]
    for path in kin[1:] + strangers[1:]:
        _remove(path)


def _remove(path: Path) -> None:
    # Windows keeps the files that a worker has open. They go on a later round.
    shutil.rmtree(path, ignore_errors=True)
