"""Zips whose bytes depend on nothing but what is put into them."""

from collections.abc import Iterable
from datetime import datetime
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

# The format has no earlier day.
EARLIEST = datetime(1980, 1, 1)
_UNIX, _READABLE = 3, 0o644 << 16


def zipped(files: Iterable[tuple[str, bytes]], made: datetime = EARLIEST) -> bytes:
    with ZipFile(archive := BytesIO(), "w") as folder:
        for name, content in files:
            entry = ZipInfo(name, made.timetuple()[:6])
            entry.create_system, entry.external_attr = _UNIX, _READABLE
            folder.writestr(entry, content, ZIP_DEFLATED)
    return archive.getvalue()
