import sys
from argparse import ArgumentParser
from typing import Any

from bifolium.ingest.pipeline import Manner
from bifolium.management.base import SiteCommand, add_reading_options, existing_path


class Command(SiteCommand):
    help = "Read TEI, ALTO, PAGE or hOCR files, folders and zips into the site."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("paths", metavar="PATH", nargs="+", type=existing_path)
        parser.add_argument("--dry-run", action="store_true", help="report, but store nothing")
        parser.add_argument(
            "--strict", action="store_true", help="at any warning, store nothing and fail"
        )
        parser.add_argument(
            "--prune", action="store_true", help="take out documents whose files are gone"
        )
        parser.add_argument("--json", action="store_true", help="give the whole report as JSON")
        add_reading_options(parser)

    def handle(self, **options: Any) -> None:
        manner = Manner(
            dry_run=options["dry_run"],
            strict=options["strict"],
            replace=options["replace"],
            prune=options["prune"],
            fetch_sizes=options["fetch_sizes"],
        )
        if not self.run_ingest(options["paths"], manner, options["json"]):
            sys.exit(1)
