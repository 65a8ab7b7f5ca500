"""Putting the text of each entity in its place, on the line where its name stood."""

import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from edition.formats.xml import limits, prolog
from edition.formats.xml.dtd import Dtd
from edition.formats.xml.standard_entities import is_rare_symbol, standard_entities
from edition.formats.xml.warnings import UNKNOWN_ENTITY
from edition.source.problems import Notice, RefusalError

SIGN = "□"

REFERENCE = re.compile(rf"&(?!(?:amp|lt|gt|quot|apos);)({prolog.NAME});")
_IN_CONTENT = re.compile(
    rf"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|<\?.*?(?:\?>|\Z)|{REFERENCE.pattern}", re.DOTALL
)
_QUOTES = {ord(c): f"&#{ord(c)};" for c in "\"'>"}
_ESCAPES = {ord(c): f"&#{ord(c)};" for c in "\"'<>&\t\n"}
_MAX_NAMES, _MAX_FAULTS = 30, 3


class _Expansion(NamedTuple):
    text: str
    unknown: Counter[str]


class Entities:
    """Those of one file. A name that nothing declares stays, for `doctype` to declare."""

    def __init__(self, dtd: Dtd, path: Path) -> None:
        self.unknown: Counter[str] = Counter()
        self._dtd, self._path = dtd, path
        self._expansions: dict[str, _Expansion] = {}
        self._text, self._position, self._first_unknown = "", 0, 0
        self._allowance = 0
        self._trusts_symbols = True

    @property
    def are_declared(self) -> bool:
        return self._expansions.keys() <= self._dtd.values.keys()

    def expand(self, text: str) -> str:
        names = {found[1] for found in _IN_CONTENT.finditer(text)} - {None}
        if not names:
            return text
        has_own_names = names - self._dtd.values.keys() - standard_entities().keys()
        self._trusts_symbols = not (has_own_names and self._dtd.lists.faults)
        self._text = text
        self._allowance = max(limits.HARMLESS_EXPANSION, limits.MAX_AMPLIFICATION * len(text))
        return self._replaced(text, (), self.unknown)

    def _replaced(self, text: str, within: tuple[str, ...], unknown: Counter[str]) -> str:
        # All that stands in the file counts together; each entity must also fit by itself.
        left = self._allowance

        def replacement(found: re.Match[str]) -> str:
            nonlocal left
            if not found[1]:
                return found[0]
            if not within:
                self._position = found.start()
                self._first_unknown = self._first_unknown if unknown else found.start()
            expansion = self._expansions.get(found[1]) or self._expansion(found[1], within)
            if (left := left - len(expansion.text)) < 0:
                raise self._refusal(limits.TOO_AMPLE)
            if expansion.unknown:
                unknown.update(expansion.unknown)
            return expansion.text

        return _IN_CONTENT.sub(replacement, text)

    def _expansion(self, name: str, within: tuple[str, ...]) -> _Expansion:
        if name in within or len(within) == limits.MAX_ENTITY_DEPTH:
            raise self._refusal(limits.ENDLESS)
        if name in self._dtd.addresses:
            raise self._refusal(
                f"&{name}; stands for another file, and only entities declared in the file itself"
                " or its lists with their text are read; bring that file in with"
                f' <xi:include href="{self._dtd.addresses[name]}"/>, or paste its text here'
            )
        unknown: Counter[str] = Counter()
        if (value := self._dtd.values.get(name)) is not None:
            text = self._replaced(_inert(value), (*within, name), unknown)
        elif name in standard_entities() and (self._trusts_symbols or not is_rare_symbol(name)):
            text = standard_entities()[name].translate(_ESCAPES)
        else:
            text, unknown[name] = f"&{name};", 1
        return self._expansions.setdefault(name, _Expansion(text, unknown))

    def _refusal(self, cause: str) -> RefusalError:
        return RefusalError(self._path, prolog.line_at(self._text, self._position), cause)

    def doctype(self, root: str) -> str:
        """So that whoever downloads the file still learns which character each sign is."""
        declarations = "".join(f'<!ENTITY {name} "{SIGN}">' for name in self.unknown)
        return f"<!DOCTYPE {root} [{declarations}]>" if declarations else ""

    def notices(self) -> list[Notice]:
        if not self.unknown:
            return []
        names = " ".join(f"&{name};" for name, _ in self.unknown.most_common(_MAX_NAMES))
        if (more := len(self.unknown) - _MAX_NAMES) > 0:
            names += f" and {more:,} more"
        why = " and ".join(self._dtd.lists.faults[:_MAX_FAULTS]) or "no declaration was found"
        line = prolog.line_at(self._text, self._first_unknown)
        detail = f"{why}, so {SIGN} is shown for {names}"
        return [Notice(UNKNOWN_ENTITY, self._path, line, detail, self.unknown.total())]


def _inert(value: str) -> str:
    """On one line, and unable to end an attribute. Lists forget to escape & and < twice."""
    if value in ("&", "<"):
        return value.translate(_ESCAPES)
    return (value if "<" in value else value.translate(_QUOTES)).replace("\n", " ")
