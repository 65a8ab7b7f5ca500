"""What the commands that work on a site have in common."""

import json
import sys
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Sequence
from concurrent.futures import BrokenExecutor
from pathlib import Path
from typing import IO, Any, cast

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError
from rich.console import Console
from rich.text import Text

from bifolium import folder
from bifolium.about.folder import overlooked_pages, page_files
from bifolium.config.unused_roles import unused_roles
from bifolium.ingest.decisions.settling import advice_on_proposals
from bifolium.ingest.pipeline import Manner, ingest
from bifolium.management.progress import progress
from edition.source.problems import RefusalError
from entities.letters.advice import advice_on_letters

_DJANGO_OPTIONS = {
    "--force-color",
    "--no-color",
    "--pythonpath",
    "--settings",
    "--verbosity",
    "--version",
}


def existing_path(text: str) -> Path:
    if not (path := Path(text).expanduser()).exists():
        raise ArgumentTypeError(f"there is no file or folder {text}")
    return path


class SiteCommand(BaseCommand):
    requires_system_checks = ()
    _has_checked_roles = _has_checked_pages = False

    def create_parser(self, prog_name: str, subcommand: str, **kwargs: Any) -> CommandParser:
        self.suppressed_base_arguments = self.suppressed_base_arguments | _DJANGO_OPTIONS
        parser = super().create_parser(prog_name, subcommand, **kwargs)
        parser.epilog = (
            "--home FOLDER chooses the site (default: $BIFOLIUM_HOME or ./bifolium-data)."
        )
        return parser

    def execute(self, *args: Any, **options: Any) -> str | None:
        self.console = Console(file=cast("IO[str]", options.get("stdout") or sys.stdout))
        self.aside = Console(file=cast("IO[str]", options.get("stderr") or sys.stderr))
        try:
            return super().execute(*args, **options)
        except (folder.SiteError, RefusalError) as error:
            raise CommandError(error) from error
        except (OSError, DatabaseError, BrokenExecutor) as error:
            advice = "What was published is unharmed. Mend the cause, and run the command again."
            raise CommandError(f"Cannot work on {settings.SITE.home}: {error}. {advice}") from error
        except KeyboardInterrupt:
            raise CommandError("Interrupted.", returncode=130) from None

    def require_site(self) -> None:
        if not folder.exists():
            advice = "Make one with `bifolium ingest PATH`, or name another with --home."
            raise CommandError(f"There is no site in {settings.SITE.home}. {advice}", returncode=2)

    def warn(self, warnings: list[str]) -> None:
        for warning in warnings:
            self.aside.print(Text(f"Warning: {warning}"), soft_wrap=True)

    def warn_of_unused_roles(self) -> None:
        """Not in the report, since `--strict` must pass while such labels are still to come."""
        self.warn([] if self._has_checked_roles else unused_roles())
        self._has_checked_roles = True

    def warn_of_editorial_pages(self) -> None:
        """Not in the report either, since a page may link to what is still to be ingested."""
        if not self._has_checked_pages and (any(page_files()) or any(overlooked_pages())):
            from bifolium.about.checking import page_warnings  # Markdown is slow to import.

            self.warn(page_warnings())
        self._has_checked_pages = True

    def run_ingest(self, paths: Sequence[Path], manner: Manner, as_json: bool = False) -> bool:
        """Ingest and report. Says whether every file went in."""
        is_rehearsal = manner.dry_run and not folder.exists()
        site = folder.rehearsed() if is_rehearsal else folder.opened(self.aside.print)
        with site, progress(self.aside) as track:
            report = ingest(paths, manner, track)
        if as_json:
            self.stdout.write(json.dumps(report.as_json(), indent=2))
        else:
            report.print(self.console)
        if report.stored:
            self.warn_of_unused_roles()
            self.warn_of_editorial_pages()
            # Not in the report either: a site need not have a CMIF.
            ids = {*report.added, *report.replaced, *report.unchanged}
            for line in (*advice_on_letters(ids), *advice_on_proposals(ids)):
                self.aside.print(Text(line), soft_wrap=True)
        return not report.refusals and not (manner.strict and report.notices)


def add_reading_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--replace", action="store_true", help="take the place of another document of the same name"
    )
    parser.add_argument(
        "--fetch-sizes", action="store_true", help="ask IIIF services about their images"
    )


def add_address_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--host", default="127.0.0.1", help="default: %(default)s, this machine only"
    )
    parser.add_argument("--port", default=8000, type=int, help="default: %(default)s")
