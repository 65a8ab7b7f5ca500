"""`bifolium collate`: one TEI file with an apparatus from several witnesses, with no site."""

from argparse import ArgumentParser
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from rich.console import Console

from bifolium.ingest.origins import Origins
from bifolium.ingest.reading.preparing import slug
from bifolium.management.base import existing_path
from bifolium.report import print_problems
from edition.collation.collation import Collation, collate
from edition.collation.files import IMAGE_FOLDER, Output
from edition.collation.summary import counted, summary
from edition.collation.tei.document import as_tei
from edition.collation.witnesses import Findings, read_witnesses
from edition.source.problems import RefusalError


class Command(BaseCommand):
    help = "Make one TEI file with an apparatus from several witnesses. Needs no site."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "paths",
            nargs="+",
            type=existing_path,
            metavar="PATH",
            help="witnesses as TEI, ALTO or PAGE files, folders or zips; the first is the base",
        )
        parser.add_argument(
            "-o", "--output", required=True, type=Path, metavar="FILE", help="the file to write"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        paths, out = options["paths"], options["output"]
        output = Output(out)
        try:
            _check(output, paths)
            # Until the images are copied, since some may be in zips.
            with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
                collation = _collation(paths, Path(scratch), output)
                output.write(as_tei(collation, output.address_of))
        except OSError as error:
            raise CommandError(f"{out} cannot be written: {error.strerror}") from error
        for line in summary(collation):
            self.stdout.write(line)
        if output.copies:
            images = counted(len(output.copies), "image")
            self.stdout.write(
                f"Copied {images} to {out.parent / IMAGE_FOLDER}; keep it beside {out}"
            )
        entries = counted(sum(1 for _ in collation.entries()), "entry", "entries")
        self.stdout.write(f"Wrote {entries} from {len(collation.witnesses)} witnesses to {out}")


def _collation(paths: list[Path], scratch: Path, output: Output) -> Collation:
    findings, collation = Findings(), None
    witnesses = read_witnesses(paths, scratch, findings, slug)
    _check(output, findings.files)
    if len(witnesses) > 1 and not findings.refusals:
        try:
            collation = collate(witnesses)
            findings.notices += collation.notices
        except RefusalError as refusal:
            findings.refusals.append(refusal)
    origins = Origins(findings.archives)
    refusals = list(map(origins.refusal, findings.refusals))
    print_problems(Console(stderr=True), map(origins.notice, findings.notices), refusals)
    if refusals:
        raise CommandError("nothing was written, for the reasons above")
    if collation is None:
        raise CommandError(
            f"there is only one witness, {witnesses[0].siglum}; name at least two", returncode=2
        )
    return collation


def _check(output: Output, inputs: Iterable[Path]) -> None:
    try:
        output.check(inputs)
    except ValueError as error:
        raise CommandError(str(error), returncode=2) from error
