"""From the file and the environment to the settings.

A site that once opened must open again, and in the same way. So a slip that leaves the settings
usable is warned of, and changes nothing.
"""

import json
import os
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from bifolium.config.file import FILE_NAME, ConfigError, SettingsFile, backslash_advice
from bifolium.config.languages import available
from bifolium.config.values import (
    KEYS,
    TABLES,
    Config,
    contradiction,
    converted,
    entry_fault,
    guess,
    nearest,
)
from edition.source.roles import Role

DEFAULT_HOME = Path("bifolium-data")

_VARIABLES = {f"BIFOLIUM_{key.upper()}": key for key in KEYS}
# Close enough to take a name for a setting's, where any other name would be allowed.
_ALIKE = 0.85
_CONTROL = re.compile(r"[\x00-\x1f]")


def load_config(warn: Callable[[str], object] = lambda warning: None) -> Config:
    home = Path(os.environ.get("BIFOLIUM_HOME") or DEFAULT_HOME).expanduser().absolute()
    file = SettingsFile(home / FILE_NAME)
    values = {key: _checked(key, value, home, file.place) for key, value in file.values.items()}
    values |= {key: _variable(name, home) for name, key in _VARIABLES.items() if name in os.environ}
    values["base_url"] = values.get("base_url", "").rstrip("/")
    languages = values.setdefault("languages", available(home))
    values.setdefault("language", languages[0])
    config = Config(home=home, **values)
    if problem := contradiction(config):
        raise ConfigError(f"{file.path}: {problem}")
    # If that folder is there, the site's files are in it.
    if _CONTROL.search(config.storage) and not os.path.isdir(config.shared):  # noqa: PTH112
        raise ConfigError(f"{file.place('storage')}: {backslash_advice(file.line('storage'))}")
    for warning in (*_misplaced(file), *_doubtful(file, config), *_unread(file)):
        warn(warning)
    return config


def _variable(name: str, home: Path) -> Any:
    key, value = _VARIABLES[name], os.environ[name]
    try:
        return _checked(key, json.loads(value) if key in TABLES else value, home, lambda *_: name)
    except ValueError as error:
        raise ConfigError(f'{name}: write a table as JSON, such as {{"a": "b"}}') from error


def _checked(key: str, value: object, home: Path, place: Callable[..., str]) -> Any:
    if key not in KEYS:
        advice = "; put it below a line [roles]" if value in tuple(Role) else guess(key, KEYS)
        raise ConfigError(f"{place(key)}: there is no setting {key!r}{advice}")
    for name, entry in value.items() if key in TABLES and isinstance(value, dict) else ():
        if fault := entry_fault(key, entry):
            cause = f"{key}: {name}: {fault}"
            if nearest(name, KEYS, _ALIKE):
                # A label or an element may be called `title`.
                other = f"{cause} (if it is meant as a setting, move it above the table)"
                cause = other if name.isalpha() else _move_up(name, key)
            raise ConfigError(f"{place(name, key)}: {cause}")
    try:
        return converted(key, value, home)
    except ValueError as error:
        raise ConfigError(f"{place(key)}: {key}: {error}") from error


def _move_up(name: str, table: str) -> str:
    return f"{name} stands below [{table}], so it is not read as a setting; move it above the table"


def _misplaced(file: SettingsFile) -> Iterator[str]:
    """Any text is a valid spelling, and `licence` may well be one."""
    table = "equivalences"
    for name in file.values.get(table, ()):
        is_word, is_quoted = name.isalpha(), file.line(name, table).startswith(("'", '"'))
        if nearest(name, KEYS, _ALIKE) and not (is_word and is_quoted):
            other = f'. If it is a spelling, write "{name}" with quotation marks' * is_word
            yield f"{file.place(name, table)}: {_move_up(name, table)}{other}"


def _doubtful(file: SettingsFile, config: Config) -> Iterator[str]:
    for key, value in file.values.items():
        # Only the introduction is meant to have lines and tabs.
        codes = re.compile(r"[\b\f]") if key == "introduction" else _CONTROL
        if isinstance(value, str) and codes.search(value) and "\\" in (line := file.line(key)):
            is_kept = key == "storage" and value == config.storage
            move = f", and move the files in {str(config.shared)!r} there" * is_kept
            yield f"{file.place(key)}: {backslash_advice(line)}{move}"
    if config.storage.startswith("~"):
        cause = f"~ does not stand for your home folder, so the files are in {config.shared}"
        yield f"{file.place('storage')}: storage: {cause}"
    if config.map_tiles and "{z}" not in config.map_tiles:
        yield f"{file.place('map_tiles')}: map_tiles: the address needs {{z}}, {{x}} and {{y}}"


def _unread(file: SettingsFile) -> Iterator[str]:
    # Notepad and TextEdit add these endings, and hide them.
    for ending in (".txt", ".rtf"):
        if os.path.exists(other := f"{file.path}{ending}"):  # noqa: PTH110
            yield f"{other} is not read; save it as plain text, with the name {FILE_NAME}"
    for name in sorted(os.environ.keys() - _VARIABLES.keys()):
        key = nearest(name.removeprefix("BIFOLIUM_"), KEYS, _ALIKE)
        if key and name.startswith("BIFOLIUM_"):
            yield f"the variable {name} is not read; did you mean BIFOLIUM_{key.upper()}?"
