from argparse import ArgumentParser
from typing import Any

from django.conf import settings

from bifolium import folder
from bifolium.about.checking import check_when_saved
from bifolium.ingest.publishing import catch_up
from bifolium.management.base import SiteCommand, add_address_options
from bifolium.serving import serve, take_address
from entities.letters.sequence import have_other_address


class Command(SiteCommand):
    help = "Serve the site."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_address_options(parser)

    def handle(self, **options: Any) -> None:
        self.serve(*take_address(options["host"], options["port"]))

    def serve(self, ip: str, port: int) -> None:
        # Without the lock where possible, so that a server can start during a long ingest.
        if folder.is_up_to_date() and not have_other_address():
            folder.furnish()
        else:
            with folder.opened(self.aside.print):
                pass
        self.warn_of_unused_roles()
        catch_up()
        self.warn_of_editorial_pages()
        check_when_saved(self.warn)
        serve(ip, port, self._announce)

    def _announce(self) -> None:
        here = f"{settings.LISTENING_AT}{settings.FORCE_SCRIPT_NAME or ''}/"
        public = f" as {settings.SITE.base_url}/" if settings.SITE.base_url else ""
        self.stdout.write(f"Serving at {here}{public}  (Ctrl+C stops it)")
        self.stdout.flush()
