"""Writing converted files, never over the files that they were made from."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from edition.formats.discovery.sniffing import holds_hocr


def save(files: Mapping[Path, bytes], protected: Iterable[Path]) -> None:
    """Raises ValueError, before writing anything, if a file cannot go where it is meant to.

    A protected folder protects all the XML and hOCR in it, also what was passed over as a repeat.
    """
    guarded = {_identity(path) for path in protected} - {None}
    for path in files:
        if path.is_dir():
            raise ValueError(f"{path} is a folder; name a file to write")
        if blocker := next((folder for folder in path.parents if folder.is_file()), None):
            raise ValueError(f"{blocker} is a file; name a folder to write in")
        real = Path(os.path.realpath(path))
        is_source = real.suffix.lower() in (".xml", ".zip") or (real.is_file() and holds_hocr(real))
        places = (real, *real.parents) if is_source else (real,)
        if real.exists() and not guarded.isdisjoint(map(_identity, places)):
            raise ValueError(
                f"{path} is part of the input, and is never overwritten; write elsewhere"
            )
    for path, content in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)


def _identity(path: Path) -> tuple[int, int] | None:
    """The same for every name that a file has."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino
