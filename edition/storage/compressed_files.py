"""Reading and writing a file that may be kept compressed, which its name tells.

The copies are what a site cannot make again, so they are in gzip, which every system opens.
"""

import gzip
import os
import zlib
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path

from isal import isal_zlib

from edition.source.problems import RefusalError

ENDING = ".gz"
# Those of markup. Images are compressed already, and are read in place.
SUFFIXES = (".xml", ".tei", ".alto", ".page", ".hocr", ".html", ".htm", ".xhtml")

_ENDINGS = tuple(suffix + ENDING for suffix in SUFFIXES)
_WITH_GZIP_HEADER = 16 + zlib.MAX_WBITS
_SIZE_BYTES = 4


class PlainFile:
    """It has no descriptor, by which a server would send the compressed bytes."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._file = gzip.GzipFile(path) if _is_compressed(path) else path.open("rb")

    def read(self, size: int = -1, /) -> bytes:
        try:
            return self._file.read(size)
        except (gzip.BadGzipFile, EOFError, zlib.error) as error:
            raise damaged(self._path) from error

    def close(self) -> None:
        self._file.close()


def damaged(path: Path) -> RefusalError:
    """An ingest passes over unchanged files, so TEI that was made of them takes a rebuild."""
    advice = "take it from a backup, or else delete it, ingest its original again, and rebuild"
    return RefusalError(path, None, f"this copy is damaged; {advice}")


def read_plain(path: Path) -> bytes:
    with closing(PlainFile(path)) as file:
        return file.read()


def plain_name(path: Path) -> str:
    return path.stem if _is_compressed(path) else path.name


def plain_size(path: Path) -> int:
    """That of a compressed file stands at its end. No source is too large to be stated there."""
    size = path.stat().st_size
    if not _is_compressed(path) or size < _SIZE_BYTES:
        return size
    with path.open("rb") as file:
        file.seek(-_SIZE_BYTES, os.SEEK_END)
        return int.from_bytes(file.read(), "little")


def as_kept(path: Path, chunks: Iterable[bytes]) -> Iterator[bytes]:
    """What a file of that name holds for this content."""
    if not _is_compressed(path):
        yield from chunks
        return
    # ISA-L leaves less of TEI than zlib's quickest level, in a third of the time.
    compressor = isal_zlib.compressobj(wbits=_WITH_GZIP_HEADER)
    yield from map(compressor.compress, chunks)
    yield compressor.flush()


def _is_compressed(path: Path) -> bool:
    return path.name.endswith(_ENDINGS)
