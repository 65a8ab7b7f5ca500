"""The folder `about/`: which files are pages, and which others a page may reach."""

# Unlike those of pathlib, the tests of os.path never raise, say on a name that is too long.
# ruff: noqa: PTH113, PTH116

import hashlib
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

from django.conf import settings
from django.utils.text import slugify

from bifolium.about.problems import BrokenLinkError, Problem
from bifolium.models import Accession
from edition.display.languages import language_name
from edition.formats.folders import is_hidden, is_private, named_file
from edition.source.metadata.languages import language_tag

FRONT_PAGE = "index"
PAGE_SUFFIXES = (".md", ".markdown")

_OUTSIDE = "only files inside the folder about/ can be reached"
_DISGUISED = re.compile(r"\.md\.(txt|rtf|docx?)$", re.IGNORECASE)
# Each is the code of a language too, but is far more often meant as a word.
_WORDS = frozenset(("alt", "bak", "new", "old", "tmp"))


class PageFile(NamedTuple):
    path: Path
    slug: str
    language: str
    """As its name gives it, or ""."""


class Listing(NamedTuple):
    files: list[PageFile]
    problems: list[Problem]


def own_folder() -> Path:
    return Path(os.path.realpath(settings.SITE.home / "about"))


def page_files() -> Listing:
    """The editor's, and the sample's for as long as those tell the truth about the site."""
    files, problems = _listed(own_folder())
    own = {file.slug for file in files}
    sample = Path(os.path.realpath(settings.ASSETS / "fixtures"))
    if FRONT_PAGE not in own and _is_all_that_is_published(sample):
        files += [file for file in _listed(sample / "about").files if file.slug not in own]
    return Listing(files, problems)


def _is_all_that_is_published(folder: Path) -> bool:
    sources = {str(path) for path in folder.glob("*.xml")}
    paths = Accession.objects.filter(is_current=True).values_list("path", flat=True)
    return set(paths[: len(sources) + 1]) == sources


def _listed(folder: Path) -> Listing:
    try:
        names = sorted(name for name in os.listdir(folder) if not _is_ignored(name))  # noqa: PTH208
    except FileNotFoundError:
        return Listing([], [])
    except OSError as error:
        return Listing([], [Problem(folder, None, f"cannot be read: {error.strerror}")])
    files: dict[tuple[str, str], PageFile] = {}
    problems = []
    for path in (folder / name for name in names if name.lower().endswith(PAGE_SUFFIXES)):
        file = PageFile(path, *slug_and_language(path.name))
        if not file.slug:
            cause = "its name needs a letter or a digit"
        elif not _may_be_read(path, folder):
            cause = "it is no file, or is a link to one that is hidden or outside this folder"
        elif (first := files.setdefault((file.slug, file.language), file)) is not file:
            cause = f"{first.path.name} has the same address and language"
        else:
            continue
        problems.append(Problem(path, None, f"not published, since {cause}"))
    return Listing(list(files.values()), problems)


def slug_and_language(name: str) -> tuple[str, str]:
    """Of `Legal notice.de.md`: `legal-notice` and `de`."""
    stem = name.rpartition(".")[0] if name.lower().endswith(PAGE_SUFFIXES) else name
    before, _, last = stem.rpartition(".")
    language = known_language(last) if before and last.lower() not in _WORDS else ""
    return slugify((before if language else stem).replace(".", "-"), allow_unicode=True), language


def known_language(text: str) -> str:
    """A tag in small letters, as Django has them, or ""."""
    tag = language_tag(text).lower()
    return tag if tag and language_name(tag) != tag else ""


def attachment(folder: Path, reference: str) -> Path:
    """The picture or other file that a page in `folder` calls so."""
    steps = re.split(r"[/\\]", reference)
    # On Windows a colon names a drive, or a hidden part of a file.
    if not steps[0] or ".." in steps or ":" in reference:
        raise BrokenLinkError(_OUTSIDE)
    # Quoted, since `named_file` takes an address.
    path = named_file(folder, reference.replace("%", "%25"))
    if not path.is_relative_to(folder):
        raise BrokenLinkError(_OUTSIDE)
    if is_private(path, folder) or any(is_hidden(step) for step in steps if step != "."):
        raise BrokenLinkError("hidden files are not published")
    if not os.path.isfile(path):
        names = (public_name(file, folder) for file in _all_files(folder))
        raise BrokenLinkError("about/ has no such page or file", reference, names)
    if not path.suffix or not public_name(path, folder).isprintable():
        raise BrokenLinkError("give the file a plain name, with an ending such as .pdf")
    return path


def public_name(path: Path, folder: Path) -> str:
    return normalize("NFC", path.relative_to(folder).as_posix())


def overlooked_pages() -> Iterator[Problem]:
    """Files that the editor will take for pages, though they are none."""
    folder = own_folder()
    for path in _all_files(folder):
        if _DISGUISED.search(path.name):
            yield Problem(path, None, "not published; save it as plain text, ending in .md")
        elif path.parent != folder and path.suffix.lower() in PAGE_SUFFIXES:
            yield Problem(path, None, "not published; a page must lie in about/ itself")


def fingerprint() -> str:
    """Changes when one of the editor's files is saved, added or deleted."""
    facts = []
    for path in _all_files(own_folder()):
        with suppress(OSError):
            status = os.stat(path)
            facts.append((path, status.st_size, status.st_mtime_ns, status.st_ctime_ns))
    return hashlib.sha256(ascii(facts).encode()).hexdigest()[:12]


def _all_files(folder: Path) -> Iterator[Path]:
    for place, folders, names in os.walk(folder):
        folders[:] = sorted(name for name in folders if not _is_ignored(name))
        yield from (Path(place, name) for name in sorted(names) if not _is_ignored(name))


def _is_ignored(name: str) -> bool:
    """Word keeps `~$page.md` beside a file that is open."""
    return is_hidden(name) or name.startswith("~")


def _may_be_read(path: Path, folder: Path) -> bool:
    real = Path(os.path.realpath(path))
    return real.is_relative_to(folder) and not is_private(real, folder) and os.path.isfile(real)
