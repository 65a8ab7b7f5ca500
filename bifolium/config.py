"""A site's settings: `bifolium.toml` in its folder, overridden by `BIFOLIUM_<KEY>`."""

import json
import os
import tomllib
from difflib import get_close_matches
from pathlib import Path
from typing import Annotated, Any, Literal
from urllib.parse import urlsplit

import msgspec
from msgspec import Meta, Struct

from edition.formats.tei.elements import OMITTED, TEI_ELEMENTS
from edition.source.roles import Role

DEFAULT_HOME = Path("bifolium-data")
FILE_NAME = "bifolium.toml"

TEMPLATE = """\
# The settings of this site. Restart it after a change. All are described in
# docs/configuration.md.

title = "Bifolium"
# introduction = "A sentence or two for the front page."

# The public address, once there is one. Links, manifests and RDF then use it.
# base_url = "https://edition.example.org"

# Which zones are text, and which are notes or paratext.
# [roles]
# "MarginTextZone:commentary" = "main"
"""

WebAddress = Annotated[str, Meta(pattern=r"^(https?://[^\s/?#<>\"]+[^\s<>\"]*)?\Z")]
Positive = Annotated[int, Meta(gt=0)]


class ConfigError(Exception):
    pass


class Config(Struct, frozen=True, kw_only=True):
    home: Path
    title: str = "Bifolium"
    introduction: str = ""
    licence: WebAddress = ""
    base_url: WebAddress = ""
    database_url: Annotated[str, Meta(pattern=r"^(postgres(ql)?://.*)?\Z")] = ""
    storage: str = ""
    search_engine: Literal["tantivy", "whoosh", "postgresql"] = "tantivy"
    roles: dict[str, Role] = {}
    equivalences: dict[str, str] = {}
    elements: dict[str, str] = {}
    conventions: Literal["documentary", "critical", "leiden"] | None = None
    image_cache_mb: Positive = 10_000
    map_tiles: WebAddress = ""
    map_attribution: str = ""
    sparql_seconds: Annotated[float, Meta(gt=0)] = 10
    sparql_memory_mb: Positive = 1_000
    sparql_rows: Positive = 100_000
    sparql_query_url: WebAddress = ""
    sparql_store_url: WebAddress = ""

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
_TABLES = ("roles", "equivalences", "elements")
_PATTERNS = {
    "^(https?": "must be an address that begins with https:// or http://",
    "^(postgres": "must begin with postgresql://, or be left out to use SQLite",
}


def load_config() -> Config:
    home = Path(os.environ.get("BIFOLIUM_HOME") or DEFAULT_HOME).expanduser().absolute()
    path = home / FILE_NAME
    values = {key: _checked(key, value, str(path)) for key, value in _read(path).items()}
    for key in KEYS:
        if (text := os.environ.get(variable := f"BIFOLIUM_{key.upper()}")) is not None:
            values[key] = _checked(key, _table(text) if key in _TABLES else text, variable)
    values["base_url"] = values.get("base_url", "").rstrip("/")
    config = Config(home=home, **values)
    if problem := _contradiction(config):
        raise ConfigError(f"{path}: {problem}")
    return config


def _read(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except FileNotFoundError:
        return {}
    except (OSError, ValueError) as error:
        raise ConfigError(f"{path}: {error}") from error


def _table(text: str) -> object:
    try:
        return json.loads(text)
    except ValueError:
        return text


def _checked(key: str, value: object, origin: str) -> Any:
    if key not in KEYS:
        guesses = "".join(f"; did you mean {near}?" for near in get_close_matches(key, KEYS, 1))
        raise ConfigError(f"{origin}: there is no setting {key!r}{guesses}")
    try:
        return msgspec.convert(value, Config.__annotations__[key], strict=False)
    except msgspec.ValidationError as error:
        cause = next((text for clue, text in _PATTERNS.items() if clue in str(error)), error)
        raise ConfigError(f"{origin}: {key}: {cause}") from error


def _contradiction(config: Config) -> str:
    if config.search_engine == "postgresql" and not config.database_url:
        return 'search_engine = "postgresql" needs a database_url'
    if bool(config.sparql_query_url) != bool(config.sparql_store_url):
        return "sparql_query_url and sparql_store_url go together"
    for own, name in config.elements.items():
        if name not in TEI_ELEMENTS and name != OMITTED:
            guesses = (
                f"; did you mean {near}?" for near in get_close_matches(name, TEI_ELEMENTS, 1)
            )
            return f"elements: {own}: TEI has no element {name!r}{''.join(guesses)}"
    try:
        address = urlsplit(config.base_url)
        if address.port == 0 or address.query or address.fragment or address.username:
            return "base_url must be only a scheme, a host and perhaps a path"
    except ValueError as error:
        return f"base_url: {error}"
    return ""
