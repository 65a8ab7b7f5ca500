from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import CommandError

from bifolium.config.languages import language_code
from bifolium.languages.site_files import complete_site_file
from bifolium.management.base import SiteCommand


class Command(SiteCommand):
    help = "Write the interface's messages to a file in the site's folder, to be translated."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("language", metavar="CODE", help="of a language, such as nl or pt-BR")

    def handle(self, **options: Any) -> None:
        if not (code := language_code(options["language"])):
            cause = f"{options['language']!r} is not the code of a language, such as nl or pt-BR."
            raise CommandError(cause, returncode=2)
        path, added = complete_site_file(settings.SITE.home, code)
        self.stdout.write(
            f"Messages added to {path}: {added:,}.\n"
            "Fill in those that you want to translate or change, then restart the server."
        )
