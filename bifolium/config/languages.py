"""The languages that the interface can have, and the files that give them."""

import json
import re
from contextlib import suppress
from pathlib import Path

from edition.source.metadata.languages import language_tag

SOURCE = "en"
SHIPPED = (SOURCE, "de", "es", "fr", "it")
FOLDER = "locale"
PACKAGED = Path(__file__).parents[1] / FOLDER


def language_code(text: str) -> str:
    """In small letters, as Django has it, or "" if the text names no language."""
    return language_tag(text).lower()


def site_files(home: Path) -> dict[Path, str]:
    """Each with its language. gettext's tools and Django's make the longer kind of path."""
    folder = home / FOLDER
    named = {path: path.stem for path in folder.glob("*.po")}
    named |= {path: path.parents[1].name for path in folder.glob("*/LC_MESSAGES/*.po")}
    # Editors and macOS leave hidden copies beside a file.
    return {path: language_code(named[path]) for path in sorted(named) if path.name[0] != "."}


def available(home: Path) -> tuple[str, ...]:
    return tuple(dict.fromkeys((*SHIPPED, *filter(None, site_files(home).values()))))


def lineage(code: str) -> list[str]:
    """From the most general to itself: de, de-at."""
    parts = code.split("-")
    return ["-".join(parts[:length]) for length in range(1, len(parts) + 1)]


def read_language(value: object, home: Path) -> str:
    """Raises ValueError, in words for the editor."""
    if not (code := language_code(value) if isinstance(value, str) else ""):
        raise ValueError(f'{value!r} is not the code of a language, such as "de"')
    if set(lineage(code)).isdisjoint(known := available(home)):
        raise ValueError(
            f"the interface has no translation into {value!r}; choose from {', '.join(known)},"
            f" or add the file {FOLDER}/{code}.po to the site's folder"
        )
    return code


def read_languages(value: object, home: Path) -> tuple[str, ...]:
    """A variable gives the list as JSON, or with commas."""
    if isinstance(text := value, str):
        value = re.findall(r"[^\s,]+", text)
        with suppress(ValueError):
            value = json.loads(text)
    if not (isinstance(value, list) and value):
        raise ValueError('must be a list of at least one language, such as ["de", "en"]')
    return tuple(dict.fromkeys(read_language(each, home) for each in value))
