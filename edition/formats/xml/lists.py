"""The DTDs and entity files that one XML file names, as far as its folder has them."""

import re
from pathlib import Path
from typing import NamedTuple

from edition.formats.folders import Folder, file_name
from edition.formats.xml import prolog
from edition.formats.xml.encodings import Decoded, decode
from edition.formats.xml.limits import MAX_LIST_BYTES
from edition.source.problems import Notice, RefusalError

_BEGINNING = re.compile(rf"<!(?i:ENTITY|ELEMENT|ATTLIST|NOTATION|\[)|%{prolog.NAME};|\Z")


class EntityList(NamedTuple):
    path: Path
    text: str


class Lists:
    def __init__(self, folder: Folder | None) -> None:
        self.read: list[Path] = []
        self.sought: dict[tuple[Path, str], None] = {}
        """Each address that was looked for, after the file that gives it."""
        self.faults: list[str] = []
        """For each that could not be read, why."""
        self.notices: list[Notice] = []
        self._folder = folder
        self._encodings: dict[Path, Notice] = {}

    def open(self, address: str, named_in: Path) -> EntityList | None:
        """None if it cannot be had, or has been read already."""
        if not (self._folder and file_name(address)) or (named_in, address) in self.sought:
            return None
        self.sought[named_in, address] = None
        path = self._folder.find(address, named_in)
        if path is None:
            origin = f" (from {address})" if "://" in address else ""
            self.faults.append(f"{file_name(address)}{origin} is not in the folder")
        elif path not in self.read and (text := self._text(path)) is not None:
            self.read.append(path)
            return EntityList(path, text)
        return None

    def vouches_for(self, value: str, file: Path) -> bool:
        """A list's encoding matters only where a value needs it. Mostly, only comments do."""
        if not value.isascii() and file in self._encodings:
            self.notices.append(self._encodings.pop(file))
        return "\ufffd" not in value or file not in self.read

    def _text(self, path: Path) -> str | None:
        try:
            if path.stat().st_size > MAX_LIST_BYTES:
                self.faults.append(f"{path.name} is larger than {MAX_LIST_BYTES >> 20} MB")
                return None
            content = path.read_bytes()
        except OSError as error:
            self.faults.append(f"{path.name} cannot be read ({error.strerror})")
            return None
        try:
            text, notice = decode(content, path)
        except RefusalError:
            text, notice = Decoded(content.decode("utf-8-sig", "replace"), None)
        if not _BEGINNING.match(text, len(prolog.lead(text))):
            self.faults.append(f"{path.name} is not a list of entities")
            return None
        if notice:
            self._encodings[path] = notice
        return text
