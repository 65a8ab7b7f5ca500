from argparse import ArgumentParser
from pathlib import Path
from typing import Any, get_args

from django.core.management import CommandError

from bifolium import folder
from bifolium.export.exporting import export
from bifolium.export.problems import ExportError
from bifolium.export.progress import progress
from bifolium.management.base import SiteCommand
from edition.static_copy.state import Images


class Command(SiteCommand):
    help = "Write the site as plain files, which any web server can give out."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "out",
            metavar="OUT",
            type=Path,
            help="a new or empty folder, or that of an earlier export",
        )
        parser.add_argument(
            "--base-url", metavar="URL", required=True, help="where readers will find that folder"
        )
        parser.add_argument(
            "--images",
            choices=get_args(Images),
            default="tiles",
            help="the site's own images: to zoom into (the default), one JPEG each, or none",
        )

    def handle(self, **options: Any) -> None:
        self.require_site()
        out = options["out"].expanduser()
        with folder.opened(self.aside.print), progress(self.aside) as track:
            try:
                report = export(out, options["base_url"], options["images"], track)
            except ExportError as error:
                raise CommandError(error, returncode=2) from error
            except OSError as error:
                advice = "Mend the cause, and export again: that completes the folder."
                raise CommandError(f"Cannot export to {out}: {error}. {advice}") from error
        self.warn_of_editorial_pages()
        self.warn(report.warnings)
        self.stdout.write(report.summary)
