"""`bifolium align`: find the lines on images and tie a transcription to them, with no site."""

import sys
from argparse import ArgumentParser
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from django.core.management.base import BaseCommand, CommandError
from django.template.defaultfilters import pluralize
from rich.console import Console
from rich.text import Text

from bifolium.ingest.origins import Origins
from bifolium.management.base import existing_path
from bifolium.report import print_problems

if TYPE_CHECKING:
    from edition.align.files.tally import Tally  # Needs the `align` extra.


class Command(BaseCommand):
    help = "Find the lines on page images, and tie a transcription to them. Needs no site."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "paths",
            nargs="+",
            type=existing_path,
            metavar="PATH",
            help="TEI files, images, folders or zips",
        )
        parser.add_argument(
            "-o",
            "--output",
            required=True,
            type=Path,
            metavar="DIR",
            help="the folder to write, ready to publish",
        )
        parser.add_argument(
            "--lines",
            nargs="*",
            type=existing_path,
            metavar="PATH",
            help="take the lines from these ALTO, PAGE or hOCR files, or those among the paths",
        )
        parser.add_argument(
            "--tracing-threshold",
            type=int,
            choices=range(1, 100),
            metavar="PERCENT",
            help="trace what is at least this much darker than the paper (default: by the paper)",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        paths, out, lines = options["paths"], options["output"], options["lines"]
        if not (find_spec("cv2") and find_spec("numpy")):
            raise CommandError(
                f"Aligning needs NumPy and OpenCV. Get them with: {_python()} -m pip install "
                "--only-binary :all: numpy opencv-python-headless"
            )
        from edition.align.files.project import align

        for path in (*paths, *(lines or ())):
            if _is_in(path, out):
                raise CommandError(
                    f"{path} is in {out}, where it could be overwritten; write elsewhere",
                    returncode=2,
                )
        aside = Console(stderr=True)
        try:
            with aside.status("Reading") as status:
                tally = align(
                    paths,
                    out,
                    paths if lines == [] else lines,
                    lambda image: status.update(Text(image.name)),
                    threshold=options["tracing_threshold"],
                )
        except OSError as error:
            raise CommandError(f"{error.filename or out}: {error.strerror}") from error
        origins = Origins(tally.archives)
        print_problems(
            aside, map(origins.notice, tally.notices), list(map(origins.refusal, tally.refusals))
        )
        if not tally.images:
            raise CommandError("there is no image to work on")
        lines, images = _count(tally.lines_found, "line"), _count(tally.images, "image")
        self.stdout.write(f"Found {lines} on {images}.")
        if tally.texts:
            written = _count(tally.lines_written, "transcribed line")
            words = _count(tally.words_placed, "word")
            self.stdout.write(f"Placed {tally.lines_placed:,} of {written}, with {words}.")
        self.stdout.write(f"To see the result: bifolium publish {out}")
        if tally.texts:
            self.stdout.write("If the text is published already, add --replace to keep its URLs.")
        if tally.pages:
            self._report_doubts(tally)
        if tally.refusals:
            raise CommandError(f"{_count(len(tally.refusals), 'file')} refused")

    def _report_doubts(self, tally: "Tally") -> None:
        self.stdout.write("\nDoubtful lines on each page:")
        for page in tally.pages:
            unplaced = f", {page.unplaced} of them not placed" if page.unplaced else ""
            share = f"{page.share:.0%} ({page.doubtful} of {page.lines}{unplaced})"
            self.stdout.write(f"  {page.text}, page {page.label} ({page.image}): {share}")
        names = [f"{page.label} ({page.image})" for page in tally.to_look_at]
        self.stdout.write(
            f"Pages to look at, the worst first: {', '.join(names)}."
            if names
            else "No page has many doubtful lines."
        )


def _python() -> str:
    """This very one, since a bare `pip` may install into another."""
    return f'"{sys.executable}"' if " " in sys.executable else sys.executable


def _is_in(path: Path, folder: Path) -> bool:
    """Asked of the disk, since on a Mac `Scans` and `scans` are one folder."""
    real, folder = path.resolve(), folder.resolve()
    return folder.exists() and any(map(folder.samefile, (real, *real.parents)))


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{pluralize(number)}"
