"""The lines between `---` at the top of a page.

They are read one by one and not as YAML, for which `title: Thun: a life` is an error and
`language: no` is false.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path

from bifolium.about.folder import known_language
from bifolium.about.problems import Problem
from bifolium.config.values import guess

_KEYS = ("title", "order", "language")
_OPENING = re.compile(r"\s*(?:---+|\+\+\+)[ \t]*\n")
_CLOSING = re.compile(r"(?:---+|\+\+\+|\.\.\.)\s*")
_ENTRY = re.compile(r"\s*([\w-]+)\s*[:=](.*)")
_QUOTED = re.compile(r'"([^"]*)"|\'([^\']*)\'')
_NUMBER = re.compile(r"-?[0-9]{1,9}([.,][0-9]{1,9})?")


@dataclass
class FrontMatter:
    title: str = ""
    order: float | None = None
    language: str = ""
    problems: list[Problem] = field(default_factory=list)


def split_front_matter(text: str, path: Path) -> tuple[FrontMatter, str]:
    """It leaves empty lines in the text, so that the others keep their numbers."""
    front, lines = FrontMatter(), text.split("\n")
    if not (opening := _OPENING.match(text)):
        return front, text
    start = opening[0].count("\n")
    closing = next((n for n in range(start, len(lines)) if _CLOSING.fullmatch(lines[n])), None)
    if closing is None:
        end = next((n for n in range(start, len(lines)) if not _ENTRY.match(lines[n])), len(lines))
    else:
        end = closing
    if end > start and not any(map(_ENTRY.match, lines[start:end])):
        return front, text  # A passage between two rules.
    if closing is None:
        front.problems.append(Problem(path, start, "no line of --- closes the front matter"))
    for number, line in enumerate(lines[start:end], start + 1):
        if cause := _take(line, front):
            front.problems.append(Problem(path, number, cause))
    end += closing is not None
    return front, "\n" * end + "\n".join(lines[end:])


def _take(line: str, front: FrontMatter) -> str:
    """Says why, if the line cannot be used."""
    if not line.strip() or line.lstrip().startswith("#"):
        return ""
    if not (entry := _ENTRY.match(line)):
        return "a line of the front matter must be like “title: Introduction”"
    key, value = entry[1].lower(), entry[2].strip()
    if quoted := _QUOTED.fullmatch(value):
        value = quoted[1] or quoted[2] or ""
    if key == "title":
        front.title = value
    elif key == "order":
        if not _NUMBER.fullmatch(value):
            return f"the order must be a number, and not “{value}”"
        front.order = float(value.replace(",", "."))
    elif key in ("language", "lang"):
        front.language = known_language(value)
        if not front.language:
            return f"“{value}” is not the code of a language, such as de or pt-BR"
    else:
        return f"“{key}” is not used, but only {', '.join(_KEYS)}{guess(key, _KEYS)}"
    return ""
