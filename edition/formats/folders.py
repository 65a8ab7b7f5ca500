"""The other files that a file may use, found as a person would find them."""

# Unlike those of pathlib, the tests of os.path never raise, say on a name that is too long.
# ruff: noqa: PTH110, PTH113

import os
import re
from collections import defaultdict
from functools import cached_property
from itertools import islice
from pathlib import Path
from unicodedata import normalize
from urllib.parse import unquote

from edition.source.sources import SITE_FILE, is_made_by_bifolium

# A single file's surroundings may be a whole disk.
MAX_FOLDERS = 20_000

_REMOTE = re.compile(r"[a-z][a-z\d+.-]+:", re.IGNORECASE)


def is_hidden(name: str) -> bool:
    return name.startswith(".") or name == "__MACOSX"


def is_private(path: Path, root: Path) -> bool:
    """Passwords lie in such files, as in `.git/config`, and may be inside the edition's folder."""
    inside = path.relative_to(root)
    in_site = any(os.path.exists(root / folder / SITE_FILE) for folder in inside.parents)
    return in_site or any(map(is_hidden, inside.parts))


def plain_name(name: str) -> str:
    """The same for all the names that Windows and macOS take for one."""
    return normalize("NFC", name).casefold()


def file_name(reference: str) -> str:
    """The last step of a path or a web address."""
    return re.split(r"[/\\]", unquote(re.split("[?#]", reference)[0]).strip())[-1]


def named_file(folder: Path, reference: str) -> Path:
    """The real path that a relative address means, though its accents or capitals may differ."""
    name = unquote(reference.removeprefix("file:")).replace("\\", "/").replace("\0", "")
    return Path(os.path.realpath(_as_on_disk(folder / name)))


def _as_on_disk(path: Path) -> Path:
    if os.path.exists(path):
        return path
    found = Path(path.anchor)
    for step in path.relative_to(found).parts:
        if os.path.exists(found / step):
            found /= step
            continue
        try:
            alike = [each for each in found.iterdir() if plain_name(each.name) == plain_name(step)]
        except OSError:
            return path
        if len(alike) != 1:
            return path
        found = alike[0]
    return found


class Folder:
    """One that is ingested. It is listed once, and only if a file is sought in it."""

    def __init__(self, root: Path) -> None:
        self._root = root

    def find(self, reference: str, file: Path) -> Path | None:
        """What `file` calls so: the file at that path, or else the nearest of that name."""
        here = Path(os.path.realpath(file.parent))
        address = unquote(reference.removeprefix("file:")).replace("\\", "/")
        if "\0" in address:
            return None
        exact = Path(os.path.normpath(here / address))
        if not _REMOTE.match(address) and self._may_be_read(exact):
            return exact

        def distance(path: Path) -> tuple[int, int, bool, Path]:
            shared = len(Path(os.path.commonpath((here, path))).parts)
            return -shared, len(path.parts), path.name != name, path

        name = file_name(reference)
        namesakes = sorted(self._by_name.get(plain_name(name), ()), key=distance)
        return next(filter(self._may_be_read, namesakes), None)

    def _may_be_read(self, path: Path) -> bool:
        """A link is judged both by where it lies and by where it leads."""
        root, ends = self._real_root, (path, Path(os.path.realpath(path)))
        is_open = all(end.is_relative_to(root) and not is_private(end, root) for end in ends)
        return is_open and os.path.isfile(path)

    @cached_property
    def _real_root(self) -> Path:
        return self._root.resolve()

    @cached_property
    def _by_name(self) -> dict[str, list[Path]]:
        found = defaultdict(list)
        for folder, folders, names in islice(os.walk(self._real_root), MAX_FOLDERS):
            folders[:] = (
                [] if is_made_by_bifolium(names) else sorted(n for n in folders if not is_hidden(n))
            )
            for name in names:
                found[plain_name(name)].append(Path(folder, name))
        return found


class Folders(dict[Path, Folder]):
    """By their roots, for the sources of one run to share."""

    def __missing__(self, root: Path) -> Folder:
        return self.setdefault(root, Folder(root))
