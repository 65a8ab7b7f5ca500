"""What an ingest has read, kept on the disk until it is stored.

No id can be given before every source has been read, and a library does not fit into memory.
"""

# ruff: noqa: PTH123

import os
import pickle
import sys
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import BinaryIO, Generic, TypeVar, cast

Value = TypeVar("Value")

# Enough for all of a letter.
_BUFFER_BYTES = 64 * 1024


@dataclass(frozen=True, slots=True)
class Spooled(Generic[Value]):
    """Good for as long as the spool's folder is there."""

    file: str
    start: int
    size: int

    def read(self) -> Value:
        with open(self.file, "rb", buffering=0) as file:
            file.seek(self.start)
            return cast("Value", pickle.loads(file.read(self.size)))


@dataclass
class Spool:
    """Each process writes to a file of its own. What it has added can be read once it is closed."""

    folder: Path
    _repeated: dict[bytes, Spooled[bytes]] = field(default_factory=dict)
    _file: BinaryIO | None = None

    def add(self, value: Value) -> Spooled[Value]:
        if not self._file:
            # One string for all, since a Path for each is slow and large.
            path = sys.intern(f"{self.folder}{os.sep}{os.getpid()}")
            self._file = open(path, "ab", _BUFFER_BYTES)  # noqa: SIM115
        start = self._file.tell()
        size = self._file.write(pickle.dumps(value, pickle.HIGHEST_PROTOCOL))
        return Spooled(self._file.name, start, size)

    def close(self) -> None:
        """More may be added afterwards."""
        file, self._file = self._file, None
        if file:
            file.close()

    def add_once(self, content: bytes) -> Spooled[bytes]:
        """For what many sources may have in common, such as a list that each includes."""
        if (key := sha256(content).digest()) not in self._repeated:
            self._repeated[key] = self.add(content)
        return self._repeated[key]
