from argparse import ArgumentParser
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import CommandError

from bifolium import folder
from bifolium.ingest.pipeline import Manner
from bifolium.management.base import add_reading_options, existing_path
from bifolium.management.commands import serve
from bifolium.models import Accession
from bifolium.serving import take_address
from bifolium.watching import watching
from edition.models import Document


class Command(serve.Command):
    help = "Ingest, then serve. With no path on an empty site, publish the sample."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("paths", metavar="PATH", nargs="*", type=existing_path)
        parser.add_argument(
            "--watch", action="store_true", help="ingest again when a file is saved"
        )
        add_reading_options(parser)
        super().add_arguments(parser)

    def handle(self, **options: Any) -> None:
        if options["watch"] and not options["paths"]:
            raise CommandError("--watch needs a PATH to watch.", returncode=2)
        address = take_address(options["host"], options["port"])
        with watching(options["paths"]) if options["watch"] else nullcontext():
            if paths := options["paths"] or self._sample_if_empty():
                # The sample may have been removed before.
                replace = options["replace"] or not options["paths"]
                manner = Manner(replace=replace, fetch_sizes=options["fetch_sizes"])
                all_in = self.run_ingest(paths, manner)
                if not (all_in or options["watch"] or Document.objects.exists()):
                    raise CommandError("There is nothing to serve.")
            self.serve(*address)

    def _sample_if_empty(self) -> list[Path]:
        with folder.opened(self.aside.print):
            if Accession.objects.exists():
                return []
        self.stdout.write("No path was given, so here is the sample edition.")
        return [settings.ASSETS / "fixtures"]
