"""The entities that a DOCTYPE declares, itself and in the lists that it names.

libxml2's own reading would open any path, and let a parameter entity copy any file into the text.
Here a file is only ever searched for declarations.
"""

import re
import sys
from pathlib import Path

from edition.formats.folders import Folder
from edition.formats.xml import limits, prolog
from edition.formats.xml.lists import Lists
from edition.formats.xml.prolog import NAME
from edition.source.problems import RefusalError

_LITERAL = r"""(?:"[^"]*+"|'[^']*+')"""
_SGML_COMMENT = r"""(?<=[\s"'])--.*?--"""
_ADDRESS = rf"(?i:SYSTEM|PUBLIC\s*{_LITERAL})\s*(?P<address>{_LITERAL})?"
DOCTYPE = re.compile(rf"<!(?i:DOCTYPE)\s+{NAME}\s*(?P<external>{_ADDRESS})?\s*(?P<subset>\[)?")
_DOCTYPE_END = re.compile(r"\s*>")
_TOKEN = re.compile(
    rf"""\s++|<!--.*?(?:-->|\Z)|<\?.*?(?:\?>|\Z)
    |%(?P<reference>{NAME});?
    |<!\[(?P<section>[^\[\]<]*+)\[|\]\]>
    |<!(?P<kind>[A-Za-z]++)(?P<body>(?:[^"'<>-]++|{_LITERAL}|{_SGML_COMMENT}|-)*+)>?
    |(?P<stray>[^<%\]]++|.)""",
    re.DOTALL | re.VERBOSE,
)
_ENTITY = re.compile(
    rf"\s*(?P<parameter>%\s+)?(?P<name>{NAME})\s*(?:(?:CDATA\s*)?(?P<value>{_LITERAL})|{_ADDRESS})"
)
_PARAMETER = re.compile(rf"%(?P<name>{NAME});")
_OUTSIDE_LITERALS = re.compile(rf"{_LITERAL}|{_SGML_COMMENT}|{_PARAMETER.pattern}", re.DOTALL)
_CHARACTER = re.compile(r"&#(?:x0*([0-9a-fA-F]{1,6})|0*([0-9]{1,7}));")
_SECTION_EDGE = re.compile(r"<!\[|\]\]>")
# Even an empty parameter entity takes time.
_COST_OF_REFERENCE = 20


class Dtd:
    def __init__(self, path: Path, folder: Folder | None) -> None:
        self.values: dict[str, str] = {}
        """The replacement text of each general entity."""
        self.addresses: dict[str, str] = {}
        """For the entities that stand for a file, which is never read."""
        self.lists = Lists(folder)
        self.is_self_contained = True
        """Whether every parser reads it alike, with no other file."""
        self._path = path
        self._parameters: dict[str, str | tuple[str, Path]] = {}
        self._allowance = limits.MAX_AMPLIFICATION * limits.HARMLESS_EXPANSION

    def read(self, doctype: re.Match[str]) -> int:
        """Returns where the DOCTYPE ends."""
        text, position = doctype.string, doctype.end()
        if doctype["subset"]:
            position = self._scan(text, position, self._path, 0)
        end = _DOCTYPE_END.match(text, position + bool(doctype["subset"]))
        if not end or (doctype["subset"] and text[position] != "]"):
            cause = "not well-formed XML: the DOCTYPE lacks a quotation mark, a ] or a >"
            raise RefusalError(self._path, prolog.line_at(text, position), cause)
        if doctype["external"]:
            self._follow(((doctype["address"] or "")[1:-1], self._path), self._path, 0)
        return end.end()

    def _scan(self, text: str, position: int, file: Path, depth: int) -> int:
        """At depth 0 it is the DOCTYPE's own text, which ends where declarations do."""
        while (token := _TOKEN.match(text, position)) and (depth or not token["stray"]):
            position = token.end()
            if token["reference"]:
                self._follow(self._parameters.get(token["reference"], ""), file, depth)
            elif token["section"] is not None:
                self.is_self_contained = False
                if (self._filled(token["section"]) or "").strip().upper() != "INCLUDE":
                    position = _end_of_section(text, position)
            elif (token["kind"] or "").upper() == "ENTITY":
                self._declare(token["body"], file)
            elif "xmlns" in (token["body"] or ""):
                self.is_self_contained = False
        return position

    def _follow(self, parameter: str | tuple[str, Path], file: Path, depth: int) -> None:
        self.is_self_contained = False
        if depth == limits.MAX_ENTITY_DEPTH:
            raise RefusalError(self._path, None, limits.ENDLESS)
        self._spend(parameter if isinstance(parameter, str) else "")
        if isinstance(parameter, str):
            self._scan(parameter, 0, file, depth + 1)
        elif found := self.lists.open(*parameter):
            self._scan(found.text, 0, found.path, depth + 1)

    def _declare(self, body: str, file: Path) -> None:
        """The first declaration of a name holds."""
        entity = _ENTITY.match(_OUTSIDE_LITERALS.sub(self._in_declaration, body))
        if not entity:
            self.is_self_contained = False
            return
        name, address = entity["name"], (entity["address"] or "")[1:-1]
        if name in self._parameters if entity["parameter"] else self._has(name):
            return
        if entity["value"] is None:
            if entity["parameter"]:
                self._parameters[name] = address, file
            else:
                self.addresses[name] = address
        elif (value := self._filled(entity["value"][1:-1])) is not None:
            if entity["parameter"]:
                self._parameters[name] = _CHARACTER.sub(_character, value)
            elif self.lists.vouches_for(value, file):
                self.values[name] = _CHARACTER.sub(_character, value)

    def _has(self, name: str) -> bool:
        return name in self.values or name in self.addresses

    def _in_declaration(self, piece: re.Match[str]) -> str:
        if piece["name"]:
            return f" {self._filled(piece[0]) or '?'} "
        return " " if piece[0].startswith("--") else piece[0]

    def _filled(self, text: str) -> str | None:
        """With its parameter entities in place. None if one is unknown, or stands for a file."""
        pieces = _PARAMETER.split(text)
        for index in range(1, len(pieces), 2):
            self.is_self_contained = False
            if not isinstance(value := self._parameters.get(pieces[index]), str):
                return None
            self._spend(value)
            pieces[index] = value
        return "".join(pieces)

    def _spend(self, text: str) -> None:
        self._allowance -= len(text) + _COST_OF_REFERENCE
        if self._allowance < 0:
            raise RefusalError(self._path, None, limits.TOO_AMPLE)


def _character(reference: re.Match[str]) -> str:
    """White space stays a reference, so that it adds no lines, and so does what is no character."""
    number = int(reference[1], 16) if reference[1] else int(reference[2])
    is_plain = 0x20 <= number < 0xD800 or 0xE000 <= number <= sys.maxunicode
    return chr(number) if is_plain else reference[0]


def _end_of_section(text: str, position: int) -> int:
    depth = 1
    for edge in _SECTION_EDGE.finditer(text, position):
        depth += 1 if edge[0] == "<![" else -1
        if not depth:
            return edge.end()
    return len(text)
