"""Unpacking a zip that nobody vouches for."""

import shutil
import stat
import zipfile
import zlib
from pathlib import Path, PureWindowsPath

from edition.formats.folders import is_hidden
from edition.formats.hocr.files import HEAD_BYTES, begins_as_hocr, has_suffix, is_named_hocr
from edition.source.problems import Concern, Notice, RefusalError

MAX_ENTRIES = 500_000
MAX_UNPACKED_BYTES = 64 * 1024**3
# Past this size, a zip that shrinks its files by more than this factor is taken for a bomb.
HARMLESS_BYTES, MAX_RATIO = 256 * 1024**2, 200

LINK_NOT_FOLLOWED = Concern(
    "link-not-followed", "Put a copy of the file in the folder, or name a folder that holds both."
)

_ENCRYPTED, _UTF8_NAMES = 0x1, 0x800
# zipfile bounds the memory that it takes to expand these two only.
_USUAL_METHODS = {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}


def unpack(archive: Path, folder: Path, wanted: tuple[str, ...]) -> list[Notice]:
    """Write a zip's files into a folder, if one of them has a wanted suffix or is hOCR."""
    try:
        with zipfile.ZipFile(archive) as zipped:
            entries = [entry for entry in zipped.infolist() if not entry.is_dir()]
            is_wanted = any(entry.filename.lower().endswith(wanted) for entry in entries)
            if not (is_wanted or any(_is_hocr(zipped, entry) for entry in entries[:MAX_ENTRIES])):
                return []
            _check(archive, entries, shutil.disk_usage(folder).free)
            return _extract(zipped, archive, entries, folder)
    except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError) as error:
        raise RefusalError(archive, None, f"not a zip, or a damaged one: {error}") from error
    except OSError as error:
        raise RefusalError(archive, None, f"cannot be unpacked: {error.strerror}") from error


def _is_hocr(zipped: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bool:
    """A zip of web pages is passed over, as one of images is."""
    if is_named_hocr(entry.filename):
        return True
    is_readable = entry.compress_type in _USUAL_METHODS and not entry.flag_bits & _ENCRYPTED
    if not (is_readable and has_suffix(entry.filename)):
        return False
    with zipped.open(entry) as file:
        return begins_as_hocr(file.read(HEAD_BYTES))


def _check(archive: Path, entries: list[zipfile.ZipInfo], free_bytes: int) -> None:
    """The declared sizes can be trusted, because zipfile reads no further than they say."""
    size = sum(entry.file_size for entry in entries)
    methods = {entry.compress_type for entry in entries}
    faults = {
        f"it holds more than {MAX_ENTRIES:,} files": len(entries) > MAX_ENTRIES,
        f"it unpacks to more than {MAX_UNPACKED_BYTES >> 30} GB": size > MAX_UNPACKED_BYTES,
        f"it unpacks to more than {MAX_RATIO} times its size": (
            size > max(HARMLESS_BYTES, MAX_RATIO * archive.stat().st_size)
        ),
        f"its {size >> 20:,} MB do not fit on the disk": size > free_bytes,
        "it is protected by a password": any(entry.flag_bits & _ENCRYPTED for entry in entries),
        "it is not compressed in the usual way": bool(methods - _USUAL_METHODS),
    }
    for cause, present in faults.items():
        if present:
            raise RefusalError(archive, None, f"{cause}; unpack it yourself, and name the folder")


def _extract(
    zipped: zipfile.ZipFile, archive: Path, entries: list[zipfile.ZipInfo], folder: Path
) -> list[Notice]:
    notices = []
    for entry in entries:
        steps = [step for step in _name(entry).split("/") if step not in ("", ".")]
        if any(step == ".." or PureWindowsPath(step).drive for step in steps):
            raise RefusalError(archive, None, f"its entry {entry.filename!r} leads outside the zip")
        if not steps or any(map(is_hidden, steps)):
            continue
        if stat.S_ISLNK(entry.external_attr >> 16):
            notices.append(Notice(LINK_NOT_FOLLOWED, archive, None, f"{_name(entry)} is a link"))
            continue
        target = folder.joinpath(*steps)
        if target.exists():
            # On Windows and macOS, also where the two differ only in case.
            raise RefusalError(archive, None, f"it has two entries called {_name(entry)}")
        target.parent.mkdir(parents=True, exist_ok=True)
        with zipped.open(entry) as packed, target.open("wb") as unpacked:
            shutil.copyfileobj(packed, unpacked)
    return notices


def _name(entry: zipfile.ZipInfo) -> str:
    """macOS writes UTF-8 without saying so, and some Windows tools write backslashes."""
    name = entry.filename.replace("\\", "/")
    if entry.flag_bits & _UTF8_NAMES:
        return name
    try:
        return name.encode("cp437").decode()
    except UnicodeError:
        return name
