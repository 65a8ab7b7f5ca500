"""What the editor is told about a file."""

from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

from msgspec import msgpack


class Concern(NamedTuple):
    """A kind of warning. The report groups by it."""

    kind: str
    """A stable name in kebab case, as `--json` gives it."""
    advice: str
    """What to do about it."""


class Notice(NamedTuple):
    """One warning. The file still goes in."""

    concern: Concern
    file: Path
    line: int | None
    detail: str
    times: int = 0
    """For markup that is reported once: how often it occurs. The report adds up all files."""
    habit: str = ""
    """A cause that it may share with many others. The report then gives one line for them all."""


class _Stored(NamedTuple):
    concern: Concern
    file: str
    line: int | None
    detail: str
    times: int = 0
    habit: str = ""


def pack_notices(notices: Collection[Notice]) -> bytes:
    """To be stored, and repeated for as long as they hold. None at all are no bytes."""
    return msgpack.encode(list(notices), enc_hook=str) if notices else b""


def unpack_notices(packed: bytes | memoryview) -> list[Notice]:
    rows = msgpack.decode(packed, type=list[_Stored]) if packed else []
    return [Notice(r.concern, Path(r.file), r.line, r.detail, r.times, r.habit) for r in rows]


class RefusalError(Exception):
    """A file cannot be taken in at all."""

    def __init__(self, file: Path, line: int | None, cause: str) -> None:
        super().__init__(file, line, cause)
        self.file, self.line, self.cause = file, line, cause

    def __str__(self) -> str:
        place = f"{self.file}, line {self.line}" if self.line else str(self.file)
        return f"{place}: {self.cause}"
