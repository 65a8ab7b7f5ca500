from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from bifolium import folder
from bifolium.ingest.purging.erasing import purge
from bifolium.ingest.removing import UnknownIdError, remove
from bifolium.management.base import SiteCommand
from bifolium.management.progress import progress


class Command(SiteCommand):
    help = "Take documents out of the site. Their ids stay reserved for them."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("ids", metavar="ID", nargs="+", help="or an authority list's name")
        parser.add_argument(
            "--purge", action="store_true", help="also erase them from all copies and releases"
        )

    def handle(self, **options: Any) -> None:
        self.require_site()
        with folder.opened(self.aside.print), progress(self.aside) as track:
            try:
                if options["purge"]:
                    self.warn(purge(options["ids"], track))
                else:
                    remove(options["ids"])
            except UnknownIdError as error:
                raise CommandError(error, returncode=2) from error
        self.stdout.write(
            f"{'Purged' if options['purge'] else 'Removed'} {', '.join(options['ids'])}."
        )
        self.warn_of_editorial_pages()
