"""What came of each catalogue when its rows were last matched, for as long as that holds."""

from pathlib import Path
from typing import NamedTuple

from msgspec import json

from edition.models import Stamp

_STAMP = "catalogues as matched"


class Reading(NamedTuple):
    signature: str
    packed_notices: bytes
    """To repeat while the catalogue is unchanged."""


def signature(file: Path) -> str:
    try:
        status = file.stat()
    except OSError:
        return ""
    return f"{file} {status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"


def readings() -> dict[str, Reading] | None:
    """By path. None if the rows have to be matched again, whatever an ingest brings."""
    stated = Stamp.read(_STAMP)
    return json.decode(stated, type=dict[str, Reading]) if stated else None


def note_readings(by_path: dict[str, Reading]) -> None:
    Stamp.write(_STAMP, json.encode(by_path).decode())


def unsettle() -> None:
    """When documents go, or are read in another way."""
    Stamp.objects.filter(name=_STAMP).delete()
