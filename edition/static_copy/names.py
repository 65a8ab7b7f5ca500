"""Names that Windows can hold, and that differ on a disk that ignores case.

static/copy/names.js spells them in the same way.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from unicodedata import normalize
from zlib import crc32

# In bytes. Most disks allow 255, and a variant may have five values.
_LONGEST_NAME = 200
_LONGEST_VALUE = 36

_STEP = re.compile(r"[^/]+/?")
_UNFIT = re.compile(
    r"""[\x00-\x1f\x7f<>:"\\|?*]  # What Windows forbids,
    | [. ](?=/?\Z)  # what it drops,
    | \A(?=(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[0-9¹²³])[ ]*(?:[./]|\Z)).  # its devices;
    | \A(?=\.git|\.ht|git~1).  # what git or Apache would act on;
    | \A(?=index\.[a-z]+/|[a-z]+=.*/).  # a folder that could be taken for one of the copy's own;
    | !(?=[0-9a-f]{2})  # and what could be taken for an escape.
    """,
    re.VERBOSE | re.IGNORECASE | re.ASCII,
)
_NOT_PLAIN = re.compile(r"[^a-z0-9_.-]|\.\Z")
_SUFFIX = re.compile(r"(\.[a-z]{2,6}|/)?\Z")


def safe_path(path: str, renamed: Mapping[str, str]) -> str:
    """`viaf:12` becomes `viaf!3A12`. Most stay as they are. That of a folder ends in a slash."""
    steps = _STEP.finditer(path)
    return "".join([renamed.get(path[: step.end()]) or _safe(step[0]) for step in steps])


def variant_name(parameters: Iterable[tuple[str, str]]) -> str:
    """A query as one name: `part=2,version=~P`. A tilde tells a capital from a small letter."""
    return ",".join(f"{name}={_value(value)}" for name, value in parameters)


def renames(paths: Iterable[str]) -> dict[str, str]:
    """Other names for the steps that are too long, or that a disk would take for one another.

    Of those that are alike, the one that comes first keeps its name.
    """
    alike: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
    for path in paths:
        for step in _STEP.finditer(path):
            alike[path[: step.start()], as_compared(step[0])][step[0]] = None
    return {
        folder + step: _told_apart(_safe(step), 80)
        for (folder, _), steps in alike.items()
        for position, step in enumerate(steps)
        if position or len(_safe(step).encode()) > _LONGEST_NAME
    }


def as_compared(path: str) -> str:
    """By Windows, which compares capitals, or by macOS, which also ignores how accents are held."""
    path = path.removesuffix("/")
    return path.lower() if path.isascii() else normalize("NFD", path.upper()).casefold()


def _safe(step: str) -> str:
    return _UNFIT.sub(lambda found: _escaped(found[0]), step)


def _value(value: str) -> str:
    def marked(found: re.Match[str]) -> str:
        return f"~{found[0]}" if "A" <= found[0] <= "Z" else _escaped(found[0])

    spelt = _NOT_PLAIN.sub(marked, value)
    return spelt if len(spelt) <= _LONGEST_VALUE else _abridged(spelt, _LONGEST_VALUE - 10, spelt)


def _escaped(character: str) -> str:
    return "".join(f"!{byte:02X}" for byte in character.encode())


def _told_apart(step: str, length: int) -> str:
    """It keeps its suffix, by which a server knows the type of a file."""
    stem, suffix, *_ = _SUFFIX.split(step, maxsplit=1)
    return _abridged(stem, length, step) + (suffix or "")


def _abridged(name: str, length: int, whole: str) -> str:
    return f"{name.encode()[:length].decode(errors='ignore')}!-{crc32(whole.encode()):08x}"
