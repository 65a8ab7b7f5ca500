"""Names that Windows can hold, and that differ on a disk that ignores case."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from hashlib import sha256
from unicodedata import normalize

# In bytes. Most disks allow 255.
_LONGEST = 200
_LONGEST_VARIANT = 100

_UNFIT = re.compile(
    r"""[\x00-\x1f\x7f<>:"\\|?*]   # What Windows forbids,
    | [. ]\Z                       # what it drops,
    | \A(?=(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[0-9¹²³])[ ]*(?:\.|\Z)).  # its devices;
    | \A(?=\.git|\.ht|git~1).      # what git or Apache would act on;
    | \A(?=index\.|[a-z]+=).       # what could be taken for a file or a variant of the copy's own,
    | !(?=[0-9a-f]{2})             # or for an escape.
    """,
    re.VERBOSE | re.IGNORECASE | re.ASCII,
)
_NOT_PLAIN = re.compile(r"[^a-z0-9_.-]|\.\Z")


def safe_name(name: str) -> str:
    """`viaf:12` becomes `viaf!3A12`. Most names stay as they are."""
    return _UNFIT.sub(lambda found: _escaped(found[0]), name)


def variant_name(parameters: Iterable[tuple[str, str]]) -> str:
    """A query as one name: `part=2,version=~P`. A tilde tells a capital from a small letter."""

    def marked(found: re.Match[str]) -> str:
        return f"~{found[0]}" if "A" <= found[0] <= "Z" else _escaped(found[0])

    name = ",".join(f"{key}={_NOT_PLAIN.sub(marked, value)}" for key, value in parameters)
    return name if len(name) <= _LONGEST_VARIANT else _told_apart(name)


def safe_path(path: str, renamed: Mapping[str, str]) -> str:
    """Each step under its safe name, or under the one that `renames` gave it."""
    steps = path.split("/")
    return "/".join(
        (renamed and renamed.get("/".join(steps[:number]))) or safe_name(step)
        for number, step in enumerate(steps, 1)
    )


def renames(paths: Iterable[str]) -> dict[str, str]:
    """Other names for the steps that are too long, or that a disk would take for one another.

    The path of a folder ends in a slash. Of those that are alike, the first in the order of
    Unicode keeps its name. A file that is also a folder gives way to it.
    """
    alike: dict[tuple[str, str], set[str]] = defaultdict(set)
    for path in paths:
        while path:
            folder, slash, name = path.removesuffix("/").rpartition("/")
            group = alike[folder + slash, as_compared(name)]
            name += "/" * path.endswith("/")
            path = "" if name in group else folder + slash
            group.add(name)
    renamed = {}
    for (folder, _), names in alike.items():
        for position, name in enumerate(sorted({name.removesuffix("/") for name in names})):
            if position or len(safe_name(name).encode()) > _LONGEST:
                renamed[folder + name] = _told_apart(safe_name(name))
    return dict(sorted(renamed.items()))


def as_compared(name: str) -> str:
    """By Windows, which compares capitals, or by macOS, which also composes accents."""
    return name.lower() if name.isascii() else normalize("NFD", name.upper()).casefold()


def _escaped(character: str) -> str:
    return "".join(f"!{byte:02X}" for byte in character.encode())


def _told_apart(name: str) -> str:
    """It keeps its suffix, by which a server knows the type of a file."""
    stem, suffix = re.fullmatch(r"(.+?)(\.[a-z]{2,6})?", name, re.DOTALL).groups("")  # type: ignore[union-attr]
    beginning = stem.encode()[:80].decode(errors="ignore")
    return f"{beginning}!-{sha256(name.encode()).hexdigest()[:10]}{suffix}"
