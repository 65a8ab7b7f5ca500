"""The `bifolium` command, which is Django's own with the site folder chosen first."""

import argparse
import gc
import os
import sys

from bifolium import terminal, threads

USAGE = """\
Usage: bifolium COMMAND [--home FOLDER] …

  publish [PATH…]   ingest, then serve; with no path on an empty site, the sample
  ingest PATH…      read TEI, ALTO, PAGE or hOCR files, folders and zips into the site
  serve             serve the site
  remove ID…        take documents out
  release NAME      keep the edition as it now stands, to be cited
  export OUT        write the site as plain files, for any web server
  rebuild           make all derived data anew
  convert PATH…     convert between TEI, ALTO, PAGE and plain text
  collate PATH…     make one TEI file with an apparatus from several witnesses
  annotate PATH…    write TEI copies with proposed names and dates
  align PATH…       find the lines on page images, and tie a transcription to them
  translate CODE    write a file in which to translate or reword the interface
  createsuperuser   make an account for reviewing alignments

`bifolium COMMAND --help` lists a command's options.
"""


def main() -> None:
    terminal.write_utf8()
    given = terminal.expand(sys.argv[1:]) if sys.platform == "win32" else sys.argv[1:]
    # Settings depend on the folder, so it must be known before Django starts.
    parser = argparse.ArgumentParser("bifolium", add_help=False, allow_abbrev=False)
    parser.add_argument("--home")
    known, arguments = parser.parse_known_args(given)
    if known.home:
        os.environ["BIFOLIUM_HOME"] = known.home
    os.environ["DJANGO_SETTINGS_MODULE"] = "bifolium.settings"
    if arguments in ([], ["help"], ["--help"], ["-h"]):
        print(USAGE, end="")
    elif arguments in (["version"], ["--version"]):
        from importlib.metadata import version

        print(version("bifolium"))
    else:
        try:
            _run(arguments)
        except KeyboardInterrupt:  # While it starts or ends, before or after a command can say so.
            sys.exit(130)


def _warn(warning: str) -> None:
    print(f"Warning: {warning}", file=sys.stderr)


def _run(arguments: list[str]) -> None:
    # Imports and an ingest make millions of objects and few cycles. Looking for those at Python's
    # usual rate takes a tenth of the time, so this comes even before the imports.
    gc.set_threshold(1_000_000)
    threads.compute_in_one_thread()
    import django
    from django.core.management import execute_from_command_line, get_commands
    from django.db import DatabaseError

    from bifolium.config import ConfigError, load_config
    from bifolium.config.languages import site_files

    try:
        home = load_config(_warn).home
        if site_files(home):
            from bifolium.languages.site_files import check_site_files

            check_site_files(home, _warn)
    except ConfigError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    django.setup()
    if arguments[0] not in (*get_commands(), "help"):
        print(f"There is no command {arguments[0]!r}.\n\n{USAGE}", end="", file=sys.stderr)
        sys.exit(2)
    try:
        execute_from_command_line(["bifolium", *arguments])
    except DatabaseError as error:
        # From Django's own commands, such as createsuperuser, which do not set a site up.
        sys.exit(f"Cannot open a site in {home}: {error}. Ingest first, or name one with --home.")
    gc.freeze()  # Or it would look once more, on the way out.
