"""`bifolium annotate`: TEI copies with proposed names and dates, with no site."""

from argparse import ArgumentParser
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from rich.console import Console

from bifolium.ingest.origins import Origins
from bifolium.management.base import existing_path
from bifolium.report import print_problems
from edition.collation.summary import counted
from edition.formats.tei.results import Options
from edition.text.folding import folding_for
from entities.annotating.annotation import annotate
from entities.annotating.catalogues import apply_catalogues
from entities.annotating.copies.copying import Copies
from entities.annotating.copies.folder import Output, RefusedFolderError
from entities.annotating.sources import Edition, read_edition


class Command(BaseCommand):
    help = "Write a TEI copy of each document, with proposed names and dates. Needs no site."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "paths",
            nargs="+",
            type=existing_path,
            metavar="PATH",
            help="TEI, ALTO or PAGE files, folders or zips, and the lists of names to look for",
        )
        parser.add_argument(
            "-o", "--output", required=True, type=Path, metavar="DIR", help="the folder to write in"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        paths, out, site = options["paths"], options["output"].expanduser(), settings.SITE
        output = Output(out)
        reading = Options(site.roles, elements=site.elements, conventions=site.conventions)
        try:
            output.check()
            # Until the images are copied, since some may be in zips.
            with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
                edition = read_edition(paths, Path(scratch), reading, output.to_pass_over(paths))
                self._annotate(edition, output, out)
        except RefusedFolderError as error:
            raise CommandError(str(error), returncode=2) from error
        except OSError as error:
            name = error.filename or out
            raise CommandError(f"{name} cannot be written: {error.strerror}") from error
        if refusals := edition.findings.refusals:
            raise CommandError(f"{counted(len(refusals), 'file')} refused")

    def _annotate(self, edition: Edition, output: Output, out: Path) -> None:
        findings, origins = edition.findings, Origins(edition.findings.archives)
        documents = sum(len(loaded.documents) for loaded in edition.sources)
        try:
            if not documents:
                raise CommandError("there is no document to annotate, and nothing was written")
            described = apply_catalogues(edition, origins.path)
            annotation = annotate(edition, folding_for(settings.SITE.equivalences))
            copies = Copies(edition, annotation.elements, origins.path, output.folder)
            copies.add_catalogue(described)
            output.write(copies.files, edition.files)
            findings.notices += copies.differences()
        finally:
            refusals = list(map(origins.refusal, findings.refusals))
            print_problems(Console(stderr=True), map(origins.notice, findings.notices), refusals)
        for line in annotation.summary():
            self.stdout.write(line)
        proposals = counted(len(annotation.proposals), "proposal")
        self.stdout.write(f"Wrote {counted(documents, 'document')} with {proposals} to {out}")
