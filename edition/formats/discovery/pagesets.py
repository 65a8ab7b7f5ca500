"""Gathering ALTO, PAGE and hOCR files into documents, in page order."""

import os
import re
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from edition.formats.discovery.books import each_book_once, is_book
from edition.formats.discovery.findings import Discovery, Found, natural_order
from edition.formats.discovery.repeats import Repeats
from edition.formats.hocr.files import bare_name
from edition.formats.mets.read import read_mets
from edition.formats.xml import parse
from edition.source.problems import RefusalError
from edition.source.sources import Source, without_suffixes

# Folders that say what kind of file is in them, not which document.
_GENERIC = re.compile(
    r"ocr-d-.*|(?:(?:alto|page|xml|gt|h?ocr|htr|fulltext|text|data|export|input|output|file"
    r"|transcription|ground|truth)s?(?:(?<=alto)[-_ ]?v?[2-4])?[-_. ]*)+",
    re.IGNORECASE,
)
_METS_IN_NAME = re.compile(r"[-_. ]*mets[-_. ]*", re.IGNORECASE)


@dataclass
class _PageSet:
    """The pages of one document, perhaps several times over."""

    home: Path
    """The folder, or the METS file among several, after which it is called."""
    root: Path
    mets: Path | None
    files: list[Found] = field(default_factory=list)


def page_sources(files: list[Found], texts: list[Source], discovery: Discovery) -> list[Source]:
    pages = [found for found in files if found.kind in ("alto", "page", "hocr")]
    if not pages:
        return []
    places = _places_in_mets(files, pages, discovery)
    positions = {path: position for path, (_, position) in places.items()}
    repeats = Repeats(texts, positions, discovery.notices)
    books = {page: None for page in pages if page.path not in places and is_book(page)}
    sets = _gather([page for page in pages if page not in books], places, discovery)
    for pageset in sets:
        pageset.files = repeats.not_in_tei(repeats.each_page_once(pageset.files))
        pageset.files.sort(
            key=lambda found: (
                positions.get(found.path, len(files)),
                natural_order(found.path.name),
            )
        )
    sets = [pageset for pageset in sets if pageset.files]
    copies = repeats.copies([pageset.files for pageset in sets])
    sets = [pageset for index, pageset in enumerate(sets) if index not in copies]
    unedited = [book for book in books if repeats.not_in_tei([book])]
    kept, needless = each_book_once(unedited, [pageset.files for pageset in sets], repeats)
    for pageset in sets:
        pageset.files = [found for found in pageset.files if found not in needless]
    return [
        *(_source(pageset) for pageset in sets if pageset.files),
        *(Source("hocr", b.path, bare_name(b.path), b.root, (b.path,)) for b in books if b in kept),
    ]


def _places_in_mets(
    files: list[Found], pages: list[Found], discovery: Discovery
) -> dict[Path, tuple[Path, int]]:
    """For each page file that a METS file lists, that file and the position of the page."""
    by_name = defaultdict(list)
    for page in pages:
        by_name[page.path.name].append(page.path)
    places: dict[Path, tuple[Path, int]] = {}
    for mets in (found.path for found in files if found.kind == "mets"):
        try:
            leaves = read_mets(parse(mets)).leaves
        except RefusalError as refusal:
            discovery.refusals.append(refusal)
            continue
        for position, leaf in enumerate(leaves):
            for address in leaf.transcriptions:
                if path := _listed_file(mets.parent, address, by_name):
                    places.setdefault(path, (mets, position))
    return places


def _listed_file(folder: Path, address: str, by_name: dict[str, list[Path]]) -> Path | None:
    """The file at an address; else, as when a library's files were downloaded, one of its name."""
    path = Path(os.path.normpath(folder / address))
    namesakes = by_name.get(path.name, [])
    if path in namesakes:
        return path
    nearby = [namesake for namesake in namesakes if folder in namesake.parents[:2]]
    return nearby[0] if len(nearby) == 1 else None


def _gather(
    pages: list[Found], places: dict[Path, tuple[Path, int]], discovery: Discovery
) -> list[_PageSet]:
    lists = defaultdict(set)
    for mets, _ in places.values():
        lists[mets.parent].add(mets)
    folders = {path.parent: mets for path, (mets, _) in places.items()}
    sets: dict[tuple[Path, Path], _PageSet] = {}
    for page in pages:
        listing = places[page.path][0] if page.path in places else folders.get(page.path.parent)
        if listing and len(lists[listing.parent]) > 1:
            home = listing
        else:
            home = _home((listing or page.path).parent, discovery)
        pageset = sets.setdefault((page.root, home), _PageSet(home, page.root, listing))
        pageset.mets = pageset.mets or listing
        pageset.files.append(page)
    return list(sets.values())


def _home(folder: Path, discovery: Discovery) -> Path:
    """The nearest folder with a name of its own. A zip's name always counts."""
    for candidate in (folder, *folder.parents[:-1]):
        if candidate in discovery.archives or not _GENERIC.fullmatch(candidate.name):
            return candidate
    return folder


def _source(pageset: _PageSet) -> Source:
    first, paths = pageset.files[0], [found.path for found in pageset.files]
    if len(paths) == 1 and first.named:
        # One page must not take the name of its book, and so replace it.
        path = first.path
        name = bare_name(path) if first.kind == "hocr" else without_suffixes(path.name)
    elif pageset.home == pageset.mets:
        stem = without_suffixes(pageset.home.name)
        path, name = pageset.home, _METS_IN_NAME.sub("", stem) or pageset.home.parent.name
    else:
        path, name = Path(os.path.commonpath({path.parent for path in paths})), pageset.home.name
    parts = (*paths, pageset.mets) if pageset.mets else tuple(paths)
    assert first.kind != "mets", "only page files are gathered"
    return Source(first.kind, path, name, pageset.root, parts)
