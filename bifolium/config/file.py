"""Reading `bifolium.toml`, and saying in plain words why it cannot be read."""

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any

FILE_NAME = "bifolium.toml"

TEMPLATE = """\
# The settings of this site. Restart it after a change. All are described in
# docs/configuration.md.

title = "Bifolium"
# introduction = "A sentence or two for the front page."

# For citations, where a document's header names none, and for harvesters.
# editor = "First Editor; Second Editor"
# publisher = "Your institution"

# The interface's language, unless the reader or the browser asks for another.
# language = "de"

# The public address, once there is one. Links, manifests and RDF then use it.
# base_url = "https://edition.example.org"

# Which zones are text, and which are notes or paratext.
# [roles]
# "MarginTextZone:commentary" = "main"
"""

_HEADING = re.compile(r"\s*\[\s*([\w-]+)\s*\]\s*(#.*)?")
_ENTRY = re.compile(r"""\s*("[^"]*"|'[^']*'|[^=#]*?)\s*=\s*(.*)""")
_BARE_KEY = re.compile(r"[\w.-]+", re.ASCII)
_CURLY = "“”„‘’‚«»"


class ConfigError(Exception):
    pass


class SettingsFile:
    """Its values, and where each of them stands. A file that is not there has none."""

    def __init__(self, path: Path) -> None:
        self.path = path
        text = read_text(path)
        self._lines = text.split("\n")
        try:
            self.values: dict[str, Any] = tomllib.loads(text)
        except tomllib.TOMLDecodeError as error:
            raise ConfigError(self._explanation(str(error))) from error

    def place(self, key: str, table: str = "") -> str:
        number = self._find(key, table)[0]
        return f"{self.path}, line {number}" if number else str(self.path)

    def line(self, key: str, table: str = "") -> str:
        return self._find(key, table)[1].strip()

    def _find(self, key: str, table: str) -> tuple[int, str]:
        """The number and the text of its line. TOML's parser keeps neither."""
        under = ""
        for number, line in enumerate(self._lines, 1):
            if heading := _HEADING.fullmatch(line):
                under = heading[1]
                if (under, "") == (key, table):
                    return number, line
            elif under == table and (entry := _ENTRY.match(line)) and entry[1].strip("'\"") == key:
                return number, line
        return 0, ""

    def _explanation(self, error: str) -> str:
        cause, _, where = error.rpartition(" (at ")
        stated = re.match(r"line (\d+)", where)
        written = [number for number, line in enumerate(self._lines, 1) if line.strip()]
        number = int(stated[1]) if stated else max(written, default=1)
        return f"{self.path}, line {number}: {_advice(self._lines[number - 1], cause) or cause}"


def read_text(path: Path) -> str:
    """A file that is not there is empty."""
    try:
        content = path.read_bytes().removeprefix(codecs.BOM_UTF8)
    except FileNotFoundError:
        return ""
    except OSError as error:
        raise ConfigError(f"{path}: {error.strerror}") from error
    if content.startswith((b"{\\rtf", b"PK\3\4")):
        raise ConfigError(f"{path}: this is a word processor's file; save it as plain text")
    if b"\0" in content:
        raise ConfigError(f"{path}: this file seems to be in UTF-16; save it as UTF-8")
    try:
        return content.decode().replace("\r\n", "\n").replace("\r", "\n")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        cause = "a letter here is in another encoding, such as Windows-1252; save it as UTF-8"
        raise ConfigError(f"{path}, line {line}: {cause}") from error


def _advice(line: str, cause: str) -> str:
    """For the line at which the parser stopped."""
    if "twice" in cause:
        return "this heading stands twice; put all its lines under the first"
    if "overwrite" in cause:
        return "this is already set further up; keep only one of the two lines"
    if "Unterminated" in cause and line.count('"') % 2 == 0:
        return "a text further up lacks its closing quotation marks"
    if entry := _ENTRY.match(line):
        return _entry_advice(entry[1], entry[2].strip(), cause)
    if line.lstrip().startswith("["):
        return "a heading is one word between square brackets, such as [roles]"
    return 'a line has the form name = "value", or begins with #'


def _entry_advice(key: str, value: str, cause: str) -> str:
    if key[:1] in (*_CURLY,) or value[:1] in (*_CURLY,):
        return 'use straight quotation marks ("), not curly ones'
    if key and not (_BARE_KEY.fullmatch(key) or key[0] in "'\""):
        return f'put the name between quotation marks: "{key}"'
    if re.fullmatch(r"\d[\d,. ']*\s*[A-Za-z]*", value):
        return "write a number in digits alone, with no unit, and text between quotation marks"
    if not value.startswith(("'", '"')):
        return "put the text between quotation marks"
    if "\\" in value and re.search("hex|escape", cause, re.IGNORECASE):
        return backslash_advice(f"{key} = {value}")
    if value.count(value[0]) == 1:
        return (
            f"end the text with a straight quotation mark ({value[0]});"
            ' a text of several lines goes between """ and """'
        )
    if value.count(value[0]) > 2:
        return 'a text that has quotation marks in it goes between """ and """'
    return ""


def backslash_advice(line: str) -> str:
    cause = "between double quotation marks a backslash begins a code, such as \\t for a tab"
    entry = _ENTRY.match(line)
    # An address may hold a password, which must not reach a log.
    if entry and "://" not in line and (text := re.match(r""""([^"']+)"\s*(#|$)""", entry[2])):
        return f"{cause}; write {entry[1]} = '{text[1]}'"
    return f"{cause}; write each backslash twice"
