"""What the catalogues say of each source: to date its documents, and to describe their copies."""

import csv
import io
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path

from edition.formats.catalogue.describing import describe
from edition.formats.catalogue.matching import Catalogue, Matching
from edition.formats.catalogue.places import Holding
from edition.formats.catalogue.rows import NO_CATALOGUE, read_catalogue
from edition.formats.spreadsheets.tables import NoHeaderError
from edition.source.problems import Notice, RefusalError
from edition.source.sources import CatalogueEntry
from entities.annotating.sources import Edition, Loaded

# From a file that was read to the editor's name for it, which may lead into a zip.
Origin = Callable[[Path], Path]
# In the order of their rows. The `member` of an included file is its path.
Entries = list[tuple[Loaded, list[CatalogueEntry]]]


def apply_catalogues(edition: Edition, origin: Origin) -> Entries:
    held = {loaded: _holding(loaded, origin) for loaded in edition.sources if loaded.documents}
    matching = Matching(list(_catalogues(edition, origin)), list(held.values()))
    edition.findings.notices += matching.notices()
    described = []
    for loaded, holding in held.items():
        if matches := matching.matches[holding.key]:
            entries = [match.entry(holding) for match in matches]
            described.append(
                ((matches[-1].catalogue.path, matches[-1].row.number), loaded, entries)
            )
            _describe(loaded, entries)
    return [(loaded, entries) for _, loaded, entries in sorted(described, key=lambda d: d[0])]


def catalogue_of_copies(described: Entries, copies: Mapping[Path, Path]) -> bytes:
    """One row for each copy, since the folders that the editor's rows name are not copied."""
    rows: dict[str, dict[str, str]] = {}
    for loaded, entries in described:
        for entry in entries:
            whole, member = copies[loaded.file].as_posix(), entry.member
            is_file = member and not member.startswith("#")
            file = copies.get(Path(member), Path(whole)).as_posix() if is_file else whole + member
            row, cells = rows.setdefault(file, {"file": file}), _cells(entry)
            cells["collection"] = _several((row.get("collection", ""), cells["collection"]))
            row |= {name: value for name, value in cells.items() if value}
    table = io.StringIO()
    writer = csv.DictWriter(table, ["file", *_cells(CatalogueEntry())])
    writer.writeheader()
    writer.writerows(rows.values())
    return table.getvalue().encode("utf-8-sig")


def _catalogues(edition: Edition, origin: Origin) -> Iterator[Catalogue]:
    """No ingest can warn of their rows, since the copies get only what was understood."""
    for path in edition.findings.catalogues:
        try:
            rows, notices = read_catalogue(path)
            edition.findings.notices += notices
            yield Catalogue(origin(path), rows)
        except NoHeaderError as refusal:
            edition.findings.notices.append(Notice(NO_CATALOGUE, path, None, refusal.cause))
        except RefusalError as refusal:
            edition.findings.refusals.append(refusal)


def _holding(loaded: Loaded, origin: Origin) -> Holding:
    source = loaded.source
    path = origin(source.path)
    if source.format != "tei":
        return Holding(str(loaded.file), path, list(map(origin, source.parts)), {})
    includes = {origin(file): str(file) for file in loaded.reading.tree.includes}
    return Holding(str(loaded.file), path, (), includes)


def _describe(loaded: Loaded, entries: list[CatalogueEntry]) -> None:
    tree, documents = loaded.reading.tree, loaded.reading.documents
    for entry in entries:
        chosen = [
            each.document
            for each in documents
            if entry.member in ("", f"#{each.document.name}", str(tree.file_of(each.element)))
        ]
        describe(entry, chosen, [each.document for each in documents])


def _cells(entry: CatalogueEntry) -> dict[str, str]:
    return {
        "title": entry.title,
        "author": _several(entry.authors),
        "date": entry.date,
        "language": entry.language,
        "shelfmark": entry.shelfmark,
        "licence": f"{entry.licence} {entry.licence_url}".strip(),
        "collection": _several(" / ".join(path) for path in entry.collections),
        "work": entry.work,
    }


def _several(values: Iterable[str]) -> str:
    return "; ".join(filter(None, values))
