"""Room outside memory for the bulk of a long book, while it is read."""

import math
import weakref
from collections.abc import Callable
from functools import cached_property, partial
from io import SEEK_END
from tempfile import TemporaryFile, gettempdir
from typing import IO

from edition.source.compression import compressed, expanded

_BYTES_IN_MEMORY = 1024**2


class Scratch:
    """It keeps bytes compressed. Its file goes when nothing in it can be asked for any more."""

    def __init__(self, uses_disk: bool = False) -> None:
        """Only one thread of one process may read from one that `uses_disk`."""
        self._room = _BYTES_IN_MEMORY if uses_disk else math.inf

    def keep(self, content: bytes) -> Callable[[], bytes]:
        """Returns what reads it."""
        packed = compressed(content)
        self._room -= len(packed)
        if self._room >= 0:
            return partial(expanded, packed)
        try:
            start, size = self._file.seek(0, SEEK_END), self._file.write(packed)
            self._file.flush()
        except OSError as error:
            # The file has no name, and the site's disk would be taken for the one that is full.
            raise OSError(error.errno, error.strerror, gettempdir()) from error
        return partial(self._read, start, size)

    def _read(self, start: int, size: int) -> bytes:
        self._file.seek(start)
        return expanded(self._file.read(size))

    @cached_property
    def _file(self) -> IO[bytes]:
        file = TemporaryFile(prefix="bifolium-")  # noqa: SIM115 (it outlives this call)
        weakref.finalize(self, file.close)
        return file
