"""Files of hOCR that are whole books, and their pages in other files."""

from collections import defaultdict
from collections.abc import Callable

from edition.formats.discovery.findings import Found, merit_of_format
from edition.formats.discovery.hocr_glimpses import HocrGlimpse
from edition.formats.discovery.likeness import Glimpse, says_the_same, spread
from edition.formats.discovery.repeats import Repeats
from edition.formats.hocr.files import bare_name
from edition.formats.hocr.names import is_from_archive, leaf_number
from edition.formats.hocr.parsing import Markup, has_several_pages
from edition.source.problems import RefusalError

_MAX_COMPARED = 9


def is_book(found: Found) -> bool:
    """An item of the Internet Archive is one even if it has a single leaf."""
    if found.kind != "hocr":
        return False
    if has_several_pages(found.path):
        return True
    try:
        return is_from_archive(found.path) and leaf_number(Markup(found.path).start_tags()[0]) == 0
    except RefusalError:  # Whoever reads the file reports it.
        return False


def each_book_once(
    books: list[Found], others: list[list[Found]], repeats: Repeats
) -> tuple[list[Found], set[Found]]:
    """The books to be read, and those of the `others`' page files that they make needless.

    Of two that have the same pages, the one with more is read, and else the better format.
    """
    kept: list[Found] = []
    needless: set[Found] = set()
    for book in _one_download_each(books, repeats):
        for files in (*others, *([each] for each in kept)):
            twins = _twins(book, [file for file in files if file not in needless], repeats.glimpse)
            if not twins:
                continue
            own, theirs = (
                sum(repeats.glimpse(file).page_count for file in side) for side in ([book], twins)
            )
            if theirs >= own:
                repeats.tell([book], twins[0].path if len(twins) == 1 else twins[0].path.parent)
                break
            repeats.tell(twins, book.path)
            needless.update(twins)
        else:
            kept.append(book)
    return [book for book in kept if book not in needless], needless


def _one_download_each(books: list[Found], repeats: Repeats) -> list[Found]:
    """An item's words and letters are one text, and too large to compare at every ingest."""
    chosen: dict[object, Found] = {}
    for book in sorted(books, key=merit_of_format, reverse=True):
        path = book.path
        first = chosen.setdefault(
            (path.parent, bare_name(path)) if is_from_archive(path) else path, book
        )
        if first is not book:
            repeats.tell([book], first.path)
    return list(chosen.values())


def _twins(book: Found, files: list[Found], glimpse: Callable[[Found], Glimpse]) -> list[Found]:
    """Those of one document's files whose pages the book has too."""
    whole = glimpse(book)
    if not (files and isinstance(whole, HocrGlimpse)):
        return []
    pairs = {file: found for file in files if (found := _counterparts(glimpse(file), whole))}
    # Where no names agree, a book may still lie among its own pages.
    is_among = book.path.parent in files[0].path.parents[:2] and len(files) == whole.page_count
    if is_among and not pairs and len(files) > 1:
        pairs = {f: [(glimpse(f), page)] for f, page in zip(files, whole.pages, strict=True)}
    # A folder may have the files of several books, each of which is judged by itself.
    groups = defaultdict(list)
    for file in pairs:
        groups[file if glimpse(file).page_count > 1 else None].append(file)
    return [
        file
        for group in groups.values()
        if _agree([pair for each in group for pair in pairs[each]])
        for file in group
    ]


def _counterparts(other: Glimpse, book: HocrGlimpse) -> list[tuple[Glimpse, Glimpse]]:
    """Each page of another file, with the part of the book that has one of its names."""
    if other.names.isdisjoint(book.names):
        return []
    pages = other.pages if isinstance(other, HocrGlimpse) else [other]
    pairs = [(page, part) for page in pages if (part := book.part_called(page.names))]
    # Two files that only overlap both have pages to publish.
    return pairs if len(pairs) >= min(len(pages), book.page_count) else []


def _agree(pairs: list[tuple[Glimpse, Glimpse]]) -> bool:
    compared = spread([pair for pair in pairs if pair[0].lines], _MAX_COMPARED)
    return 2 * sum(says_the_same([page], [part]) for page, part in compared) > len(compared)
