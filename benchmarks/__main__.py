"""python -m benchmarks [PART…] measures each figure beside its baseline, as a Markdown table."""

import json
import sys
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks import alignment, annotating, collation, deciding, export, ingest, scale, scans
from benchmarks.answers import crowd, entities, iiif, pages, passages, search
from benchmarks.inputs.books import write_book
from benchmarks.table import SHARED, THUN, new_site, ratio, reading, row
from benchmarks.timing import Reader, milliseconds, p95
from bifolium.terminal import write_utf8
from tests.postgresql import throwaway_cluster
from tests.sites import Installation

THUCYDIDES = SHARED / "editions/citation-perseus-greek/tlg0003.tlg001.perseus-grc2.xml"


def peak_memory(scratch: Path, path: Path) -> str:
    if sys.platform != "linux":
        return "measured on Linux only"
    with TemporaryDirectory(dir=scratch) as home:
        return f"{ingest.ingest(new_site(Path(home))[0], path, watch_memory=True).megabytes:.0f} MB"


def searches(reader: Reader) -> None:
    for kind, time in search.search_times(reader).items():
        row(f"… search, {kind}, p95", f"{time:.0f} ms")


def letter_pages(reader: Reader) -> None:
    documents = [
        document["id"] for document in json.loads(reader.get("/api/documents"))["documents"]
    ]
    row("… reading view, p95", f"{pages.reading_view(reader, documents):.0f} ms")
    for which, time in entities.entity_pages(reader).items():
        row(f"… entity page, {which}, p95", f"{time:.0f} ms")


def letters(scratch: Path) -> None:
    parse = ingest.parse_seconds(THUN)
    site, port = new_site(scratch / "once")
    once = ingest.into_empty_site(site, THUN)
    ratio("Thun into an empty site", once, parse, "a bare parse")
    again = median(ingest.ingest(site, THUN).seconds for _ in range(ingest.ROUNDS))
    ratio("… again, nothing changed", again, parse, "a bare parse")
    with reading(site, port) as reader:
        searches(reader)
        letter_pages(reader)
        for title, time in entities.example_queries(reader).items():
            row(f"… SPARQL, {title}, median", f"{time:.0f} ms")

    folder = ingest.multiply(THUN, scratch / "letters", 10)
    site, port = new_site(scratch / "tenfold")
    ratio("Ten times Thun", ingest.into_empty_site(site, folder, rounds=1), once, "Thun")
    row("… peak memory", peak_memory(scratch, folder))
    with reading(site, port) as reader:
        searches(reader)
        letter_pages(reader)
        letter = min(folder.glob("*.xml"))
        for named, path in (("the file", letter), ("the whole folder", folder)):
            seconds = ingest.until_searchable(site, reader, letter, path)
            row(f"… one changed letter searchable, ingesting {named}", f"{seconds:.2f} s")


def bound(scratch: Path) -> None:
    once, tenfold = (ingest.bind(THUN, scratch / f"bound-{times}", times) for times in (1, 10))
    baseline = ingest.into_empty_site(new_site(scratch / "once")[0], once, rounds=1)
    site, port = new_site(scratch / "tenfold")
    seconds = ingest.into_empty_site(site, tenfold, rounds=1)
    ratio("Ten times Thun as one book", seconds, baseline, "Thun as one book")
    row("… peak memory", peak_memory(scratch, tenfold))
    with reading(site, port) as reader:
        searches(reader)
        letter_pages(reader)


def book(scratch: Path) -> None:
    times = {}
    for count in (100, 1_000, 10_000):
        path = write_book(scratch / "book.xml", count)
        site, port = new_site(scratch / f"book-{count}")
        times[count] = ingest.into_empty_site(site, path, rounds=1)
        if count == 100:
            continue
        ratio(f"A book of {count:,} pages", times[count], times[count // 10], "a tenth of it")
        row("… peak memory", peak_memory(scratch, path))
        with reading(site, port) as reader:
            for measure, time in iiif.book_times(reader, count).items():
                row(f"… {measure}", f"{time:.0f} ms")
            row("… search with regions, p95", f"{search.book_search_time(reader):.0f} ms")
            row("… reading view, p95", f"{pages.reading_view(reader, ['book']):.0f} ms")
            row("… page view, p95", f"{pages.page_view(reader, 'book'):.0f} ms")


def references(scratch: Path) -> None:
    site, port = new_site(scratch / "site")
    ingest.ingest(site, THUCYDIDES)
    row("A passage of Thucydides", "")
    with reading(site, port) as reader:
        for measure, (first, *others) in passages.passage_times(reader):
            beside = f"worst {max(others):.0f} ms, first {first:.0f} ms"
            row(f"… {measure}, p95", f"{p95(others):.0f} ms", beside)


def collating(scratch: Path) -> None:
    for kind, words in (("TEI", 50_000), ("ALTO", 10_000)):
        witnesses = collation.write_witnesses(scratch / kind, words, as_alto=kind == "ALTO")
        site, out = new_site(scratch / f"site-{kind}")[0], scratch / f"{kind}.xml"
        seconds = collation.collate_seconds(site, witnesses, out)
        row(f"Collating three witnesses of {words:,} words, {kind}", f"{seconds:.1f} s")
        row("… ingesting the result", f"{ingest.ingest(site, out).seconds:.1f} s")


def proposing(scratch: Path) -> None:
    site = new_site(scratch / "site")[0]
    seconds = annotating.annotate_seconds(site, THUN, scratch / "whole")
    ratio("Annotating Thun", seconds, ingest.parse_seconds(THUN), "a bare parse")
    for measure, score in annotating.scores(site, THUN, scratch).items():
        beside = f"precision {score.precision:.2f}, recall {score.recall:.2f}, {score.tags:,} tags"
        row(f"… F1, {measure}", f"{score.f1:.3f}", beside)


def releases(scratch: Path) -> None:
    site, database = new_site(scratch / "site")[0], scratch / "site" / "bifolium.sqlite3"
    baseline = ingest.ingest(site, THUN).seconds
    for name, measure in (("first", "A release of Thun"), ("second", "… again, nothing changed")):
        before = database.stat().st_size
        seconds = milliseconds(partial(site.run, "release", name)) / 1000
        ratio(measure, seconds, baseline, "its ingest")
        row("… added to the database", f"{database.stat().st_size - before:,} bytes")


def engines(scratch: Path) -> None:
    parse = ingest.parse_seconds(THUN)
    with throwaway_cluster() as cluster:
        for engine, database in (("whoosh", ""), ("postgresql", cluster.new_database())):
            site, port = new_site(scratch / engine, search_engine=engine, database_url=database)
            ratio(f"Thun with {engine}", ingest.ingest(site, THUN).seconds, parse, "a bare parse")
            with reading(site, port) as reader:
                searches(reader)


def tiles(scratch: Path) -> None:
    first, warm, alone = iiif.tile_times(scratch)
    row(
        "A warm 512 px tile, median",
        f"{warm:.1f} ms",
        f"{warm / alone:.2f} × pyvips ({alone:.1f} ms)",
    )
    row("… the first, which makes the pyramid", f"{first:.0f} ms")
    for name, size, check, decoding in scans.damage_times(scratch):
        measure = f"Checking {name} ({size / 1e6:.1f} MB) for damage"
        row(measure, f"{check:.1f} ms", f"decoding it takes {decoding:.0f} ms")


def readers(scratch: Path) -> None:
    folder = ingest.multiply(THUN, scratch / "letters", 1)
    site, port = new_site(scratch / "site")
    ingest.ingest(site, folder)
    with site.serving(port=port) as url:
        outcomes = crowd.read_during_ingests(site, url, folder)
    during = f"{outcomes.pop('answered'):,} answers, during {outcomes.pop('ingests')} ingests"
    errors = f"{outcomes.total()} errors {dict(outcomes) or ''}"
    row(f"{crowd.READERS} readers for {crowd.SECONDS} s", errors.strip(), during)


def exporting(scratch: Path) -> None:
    site, _ = new_site(scratch / "site")
    ingest.ingest(site, THUN)
    alone = Installation(site.home, languages="en")
    for measure, own, folder in (
        ("Exporting Thun in five languages", site, "five"),
        ("… again, nothing changed", site, "five"),
        ("… in one language", alone, "one"),
    ):
        seconds, spent, files, megabytes = export.export(own, scratch / folder)
        beside = f"{spent:.0f} s of processor time; {files:,} files, {megabytes:.0f} MB"
        row(measure, f"{seconds:.0f} s", beside)
    for word, kilobytes in export.first_searches(scratch / "five").items():
        row(f"A first search of the copy for {word}", f"{kilobytes:.0f} kB")


def aligning(scratch: Path) -> None:
    print()
    alignment.main(SHARED)


PARTS = {
    part.__name__: part
    for part in (
        letters,
        bound,
        scale.basex,
        scale.onefold,
        scale.tenfold,
        scale.postgresql,
        scale.hundredfold,
        book,
        references,
        collating,
        proposing,
        deciding.deciding,
        releases,
        exporting,
        engines,
        tiles,
        readers,
        aligning,
    )
}

if __name__ == "__main__":
    write_utf8()
    if unknown := set(sys.argv[1:]) - PARTS.keys():
        sys.exit(f"There is no part {unknown.pop()}. The parts are: {', '.join(PARTS)}.")
    print("| Measure | Figure | Beside |\n| --- | --- | --- |")
    for name in sys.argv[1:] or PARTS:
        with TemporaryDirectory() as folder:
            PARTS[name](Path(folder))
