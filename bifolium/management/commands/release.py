from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import CommandError

from bifolium import folder
from bifolium.management.base import SiteCommand
from bifolium.releasing import release
from edition.releases.names import ReleaseError


class Command(SiteCommand):
    help = "Keep the edition as it now stands, for good, so that its wording can be cited."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", metavar="NAME", help="such as 2027-a; it stands in addresses")

    def handle(self, **options: Any) -> None:
        self.require_site()
        name = options["name"]
        with folder.opened(self.aside.print), self.aside.status("Keeping every document…"):
            try:
                made = release(name)
            except ReleaseError as error:
                raise CommandError(error, returncode=2) from error
        same = len(made.unchanged)
        self.stdout.write(
            f"Released {name}, at {settings.SITE.base_url}/releases/{name}/\n"
            f"Documents: {same + len(made.states):,}."
            + f" As in the release before: {same:,}."
            * bool(same)
        )
