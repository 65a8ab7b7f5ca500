"""`bifolium convert`: between TEI, ALTO, PAGE and plain text, with no site."""

from argparse import ArgumentParser
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, get_args

from django.core.management.base import BaseCommand, CommandError
from django.template.defaultfilters import pluralize
from rich.console import Console

from bifolium.ingest.origins import Origins
from bifolium.management.base import existing_path
from bifolium.report import print_problems
from edition.formats.conversion.command.outputs import Target, convert
from edition.formats.conversion.command.saving import save
from edition.formats.conversion.to_tei.image_services import (
    Services,
    named_by_pages,
    parse_services,
)
from edition.formats.discovery import discover


class Command(BaseCommand):
    help = "Convert between TEI, ALTO, PAGE and plain text, or from hOCR. Needs no site."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "paths", nargs="+", type=existing_path, metavar="PATH", help="files, folders or zips"
        )
        parser.add_argument(
            "--to", required=True, choices=get_args(Target), help="the format to write"
        )
        parser.add_argument(
            "-o",
            "--output",
            required=True,
            type=Path,
            metavar="OUT",
            help="a file for tei and text, a folder for alto and page",
        )
        parser.add_argument(
            "--iiif",
            metavar="PATTERN_OR_MANIFEST",
            help="where the pages' images are served: a URL with {name}, {file}, {number} or "
            "{position}, or a manifest file",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        paths, out = options["paths"], options["output"]
        services = _services(options["iiif"], options["to"])
        with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            found = discover(paths, Path(scratch))
            if options["iiif"] and {source.format for source in found.sources} == {"tei"}:
                raise CommandError(
                    "--iiif is for ALTO, PAGE and hOCR, and only TEI was found", returncode=2
                )
            outputs = convert(found.sources, options["to"], out, services)
        origins = Origins(found.archives)
        notices = map(origins.notice, found.notices + outputs.notices)
        refusals = list(map(origins.refusal, found.refusals + outputs.refusals))
        console = Console(stderr=True)
        print_problems(console, notices, refusals)
        try:
            save(outputs.files, protected=[*paths, *outputs.inputs])
        except ValueError as error:
            raise CommandError(str(error), returncode=2) from error
        except OSError as error:
            raise CommandError(
                f"{error.filename or out} cannot be written: {error.strerror}"
            ) from error
        if not outputs.files:
            raise CommandError("nothing was written, for the reasons above")
        count = f"{outputs.documents} document{pluralize(outputs.documents)}"
        console.print(f"Wrote {count} to {out}", markup=False, highlight=False, soft_wrap=True)
        if refusals:
            raise CommandError(f"{len(refusals)} file{pluralize(len(refusals))} refused")


def _services(iiif: str | None, to: Target) -> Services:
    if iiif is None:
        return named_by_pages
    if to != "tei":
        raise CommandError("--iiif goes with --to tei", returncode=2)
    try:
        return parse_services(iiif)
    except ValueError as error:
        raise CommandError(f"--iiif: {error}", returncode=2) from error
