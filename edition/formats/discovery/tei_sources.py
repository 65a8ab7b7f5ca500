"""TEI sources. In the Oriflamms layout, a text has its zones and links in files of their own."""

import os
import re
from collections import defaultdict
from pathlib import Path

from edition.formats.discovery.archives import LINK_NOT_FOLLOWED
from edition.formats.discovery.findings import Found, natural_order
from edition.formats.folders import is_hidden
from edition.formats.xml import XML_ID, parse
from edition.source.problems import Concern, Notice, RefusalError
from edition.source.sources import Source, without_suffixes

SAME_TEXT = Concern("same-text", "Nothing to do. To publish the other file, name it alone.")

_TEXTS, _ZONES, _LINKS = "texts", "zones", "img_links"
# A text cut into characters has its words too, so it is the fullest of the three.
_TOKENISATIONS = ("-c", "-w", "")
_KIND_OF_PART = re.compile(r"[-_.](zones|links)$")


def tei_sources(files: list[Found], notices: list[Notice]) -> list[Source]:
    texts = {found.path: found for found in files if found.kind == "tei"}
    parts: dict[Path, tuple[Path, ...]] = {}
    projects = defaultdict(list)
    for found in texts.values():
        if found.path.parts[-2] == _TEXTS:
            projects[found.path.parents[1]].append(found)
    for project, members in projects.items():
        if (project / _LINKS).is_dir():
            fullest = _fullest([found.path for found in members], notices)
            parts |= _parts(project, fullest, members[0].root, notices)
            for path in {found.path for found in members} - {*fullest.values()}:
                del texts[path]
    for part in (part for group in parts.values() for part in group):
        texts.pop(part, None)
    return [
        Source("tei", path, without_suffixes(path.name), found.root, parts.get(path, ()))
        for path, found in texts.items()
    ]


def _work(text: Path) -> str:
    return re.sub(r"-[cw]$", "", without_suffixes(text.name))


def _fullest(texts: list[Path], notices: list[Notice]) -> dict[str, Path]:
    """One file for each work."""

    def rank(text: Path) -> int:
        return _TOKENISATIONS.index(without_suffixes(text.name).removeprefix(_work(text)))

    chosen: dict[str, Path] = {}
    for text in sorted(texts, key=rank):
        fuller = chosen.setdefault(_work(text), text)
        if fuller != text:
            notices.append(Notice(SAME_TEXT, text, None, f"read from {fuller.name} instead"))
    return chosen


def _parts(
    project: Path, texts: dict[str, Path], root: Path, notices: list[Notice]
) -> dict[Path, tuple[Path, ...]]:
    """Share out the stand-off files among the texts: by their names, else by what they link."""
    links = _xml_files(project / _LINKS, root, notices)
    zones = _xml_files(project / _ZONES, root, notices)
    # Texts that were not asked for have their own files too.
    works = {_work(text): text for text in _xml_files(project / _TEXTS, root, [])} | texts
    owners = {part: _work_named_by(part, works) for part in (*zones, *links)}
    strays = [part for part, work in owners.items() if work is None]
    if len(works) == 1:
        owners = dict.fromkeys(owners, *works)
    elif strays:
        owners |= _works_linked_by(strays, works)
    parts = defaultdict(list)
    for part, work in owners.items():
        parts[work].append(part)
    return {text: tuple(parts[work]) for work, text in texts.items()}


def _xml_files(folder: Path, root: Path, notices: list[Notice]) -> list[Path]:
    files = [path for path in folder.glob("*.[xX][mM][lL]") if not is_hidden(path.name)]
    inside = [path for path in files if Path(os.path.realpath(path)).is_relative_to(root)]
    if len(inside) < len(files):
        detail = f"stand-off files lie outside {root.name}"
        notices.append(Notice(LINK_NOT_FOLLOWED, folder, None, detail))
    return sorted(inside, key=lambda path: natural_order(path.name))


def _work_named_by(part: Path, works: dict[str, Path]) -> str | None:
    """The longest name of a work with which the file's name begins."""
    ends = [match.start() for match in re.finditer(r"[-_. ]", part.name)]
    return next((part.name[:end] for end in reversed(ends) if part.name[:end] in works), None)


def _works_linked_by(parts: list[Path], works: dict[str, Path]) -> dict[Path, str | None]:
    """Links go to the text that has most of their targets, and zones with their links."""
    ids = {work: _ids(text)[0] for work, text in works.items()}
    by_surface: dict[str, str] = {}
    for part in parts:
        targets = _ids(part)[1]
        work = max(ids, key=lambda work: len(ids[work] & targets))
        if ids[work] & targets:
            by_surface[_KIND_OF_PART.sub("", part.stem)] = work
    return {part: by_surface.get(_KIND_OF_PART.sub("", part.stem)) for part in parts}


def _ids(file: Path) -> tuple[set[str], set[str]]:
    """The ids that a file defines, and those that it links. Its reader reports a broken file."""
    try:
        root = parse(file)
    except RefusalError:
        return set(), set()
    targets = " ".join(link.get("target", "") for link in root.iter("{*}link"))
    return (
        {value for element in root.iter("*") if (value := element.get(XML_ID))},
        {re.split("[:#]", target)[-1] for target in targets.split()},
    )


def is_written_by_alignment(page: Path, texts: list[Source]) -> bool:
    """Whether a page lies in the `alto` folder of an aligned text's project."""
    project = page.parent.parent
    return page.parent.name == "alto" and any(
        t.parts and t.path.parents[1] == project for t in texts
    )
