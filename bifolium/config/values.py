"""The settings that there are, and the values that each may have."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path
from typing import Annotated, Any, Literal, get_args
from urllib.parse import urlsplit

import msgspec
from msgspec import Meta, Struct

from bifolium.config.languages import SHIPPED, SOURCE, read_language, read_languages
from edition.formats.tei.elements import OMITTED, TEI_ELEMENTS
from edition.source.roles import Role

WebAddress = Annotated[str, Meta(pattern=r"^(https?://[^\s/?#<>\"]+[^\s<>\"]*)?\Z")]
DatabaseAddress = Annotated[str, Meta(pattern=r"^(postgres(ql)?://.*)?\Z")]
Positive = Annotated[int, Meta(gt=0)]
Seconds = Annotated[float, Meta(gt=0)]


class Config(Struct, frozen=True, kw_only=True):
    home: Path
    title: str = "Bifolium"
    introduction: str = ""
    editor: str = ""
    publisher: str = ""
    language: str = SOURCE
    languages: tuple[str, ...] = SHIPPED
    licence: WebAddress = ""
    base_url: WebAddress = ""
    database_url: DatabaseAddress = ""
    storage: str = ""
    search_engine: Literal["tantivy", "whoosh", "postgresql"] = "tantivy"
    roles: dict[str, Role] = {}
    equivalences: dict[str, str] = {}
    elements: dict[str, str] = {}
    conventions: Literal["documentary", "critical", "leiden"] | None = None
    image_cache_mb: Positive = 10_000
    map_tiles: WebAddress = ""
    map_attribution: str = ""
    sparql_seconds: Seconds = 10
    sparql_memory_mb: Positive = 1_000
    sparql_rows: Positive = 100_000
    sparql_query_url: WebAddress = ""
    sparql_store_url: WebAddress = ""

    @property
    def editors(self) -> list[str]:
        """Semicolons part them, since a name may have a comma."""
        return [name for part in self.editor.split(";") if (name := " ".join(part.split()))]

    @property
    def offered_languages(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*self.languages, self.language)))

    @property
    def shared(self) -> Path:
        """What all hosts of a site have in common: its copies of files, its secret, its lock."""
        return self.home / self.storage

    @property
    def files(self) -> Path:
        return self.shared / "files"

    @property
    def derived(self) -> Path:
        """One host's index, graph and tiles. Whatever is deleted here is made again."""
        return self.home / "derived"


KEYS = tuple(key for key in Config.__struct_fields__ if key != "home")
TABLES = ("roles", "equivalences", "elements")

_TEXT = "text between quotation marks"
_EXPECTED: dict[object, str] = {
    str: _TEXT,
    WebAddress: "an address that begins with https:// or http://, and has no spaces",
    DatabaseAddress: "an address that begins with postgresql://, or be left out to use SQLite",
    Positive: "a whole number above 0, with no unit",
    Seconds: "a number above 0, with no unit",
}


def converted(key: str, value: object, home: Path) -> Any:
    """As `Config` holds it. Raises ValueError, in words for the editor."""
    if key == "language":
        return read_language(value, home)
    if key == "languages":
        return read_languages(value, home)
    kind = Config.__annotations__[key]
    try:
        return msgspec.convert(value, kind, strict=False)
    except msgspec.ValidationError as error:
        if key in TABLES:
            raise ValueError(f"must be a table, under the heading [{key}]") from error
        # A choice that may be left out is a union of its words and None.
        choices = [word for each in get_args(kind) for word in get_args(each) or [each]]
        words = [word for word in choices if isinstance(word, str)]
        cause = f"must be {_EXPECTED[kind]}" if kind in _EXPECTED else _none_of(words, value)
        raise ValueError(cause) from error


def entry_fault(table: str, value: object) -> str:
    """What is wrong with the right side of a line in a table, if anything."""
    if isinstance(value, dict):
        return "a name with a full stop in it goes between quotation marks"
    if not isinstance(value, str):
        return f"must be {_TEXT}"
    if table == "roles" and value not in tuple(Role):
        return _none_of(list(Role), value)
    if table == "elements" and value not in TEI_ELEMENTS and value != OMITTED:
        return f"TEI has no element {value!r}{guess(value, TEI_ELEMENTS)}"
    return ""


def contradiction(config: Config) -> str:
    if config.search_engine == "postgresql" and not config.database_url:
        return 'search_engine = "postgresql" needs a database_url'
    if bool(config.sparql_query_url) != bool(config.sparql_store_url):
        return "sparql_query_url and sparql_store_url go together"
    try:
        address = urlsplit(config.base_url)
        if address.port == 0 or address.query or address.fragment or address.username:
            return "base_url must be only a scheme, a host and perhaps a path"
    except ValueError as error:
        return f"base_url: {error}"
    return ""


def nearest(word: str, words: Iterable[str], likeness: float = 0.6) -> str:
    """The one of `words` that it may be a slip for, or "". Capitals and signs do not count."""
    plain = {_letters(each): each for each in sorted(words)}
    return "".join(plain[near] for near in get_close_matches(_letters(word), plain, 1, likeness))


def guess(word: str, words: Iterable[str]) -> str:
    """To end a message with."""
    return f"; did you mean {near}?" if (near := nearest(word, words)) else ""


def _letters(word: str) -> str:
    return re.sub(r"[\W_]", "", word.casefold())


def _none_of(words: list[str], value: object) -> str:
    return f"{value!r} is not one of {', '.join(words)}{guess(str(value), words)}"
