"""The list of the files that exports have written to a folder, which lies in that folder.

Each line has a checksum and a path, as `sha256sum --check` reads them. A file is entered, with
zeros for its checksum, before it is written. So the list is whole however an export ends.
A comment names each file that only stands in for one that could not be made.
"""

from collections.abc import Iterable, Mapping
from pathlib import Path

from edition.source.sources import EXPORT_FILE

NAME = EXPORT_FILE
PARTIAL = f"{NAME}.partial"

_HEADING = "# The files that `bifolium export` wrote here. It changes and removes no others."
_UNKNOWN = "0" * 64
_STAND_IN = "# To be made again: "


class Record:
    def __init__(self, folder: Path) -> None:
        self._file = folder / NAME

    def open(self) -> dict[str, str]:
        """The checksums of the finished files, by path. The folder is now known as an export's."""
        self._file.open("ab").close()
        lines = self._file.read_text(encoding="utf-8", errors="replace").split("\n")
        listed = {line[66:]: line[:64] for line in lines if line[64:66] == "  " and line[0] != "#"}
        stand_ins = (line.removeprefix(_STAND_IN) for line in lines if line.startswith(_STAND_IN))
        return listed | dict.fromkeys(stand_ins, _UNKNOWN)

    def announce(self, paths: Iterable[str]) -> None:
        # The line before may have been cut short.
        if lines := "".join(f"\n{_UNKNOWN}  {path}" for path in paths):
            with self._file.open("ab") as file:
                file.write(f"{lines}\n".encode())

    def replace(self, checksums: Mapping[str, str], stand_ins: Iterable[str]) -> int:
        """Gives its size."""
        lines = [f"{_STAND_IN}{path}\n" for path in sorted(stand_ins)]
        lines += (f"{checksums[path]}  {path}\n" for path in sorted(checksums))
        content, partial = f"{_HEADING}\n{''.join(lines)}".encode(), self._file.with_name(PARTIAL)
        partial.unlink(missing_ok=True)
        if content != self._file.read_bytes():
            partial.write_bytes(content)
            partial.replace(self._file)
        return len(content)
