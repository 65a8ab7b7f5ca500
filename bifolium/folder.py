"""Opening a site's folder: setting it up on first use, and upgrading it after."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django.apps import apps
from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from filelock import FileLock, Timeout
from rich.markup import escape

from bifolium.config import FILE_NAME, TEMPLATE
from bifolium.ingest.publishing import writing
from bifolium.ingest.rebuilding import rebuild
from bifolium.models import Accession
from edition.models import Stamp
from edition.releases.keys import refresh_keys
from entities.letters.sequence import follow_address, have_other_address

# Raise it with every migration, and whenever reading the same files would store something else.
FORMAT = 2


class SiteError(Exception):
    pass


def exists() -> bool:
    return bool(settings.SITE.database_url) or settings.DATABASES["default"]["NAME"].is_file()


def is_up_to_date() -> bool:
    return exists() and _stored_format() == FORMAT and Stamp.read("settings") == _settings_stamp()


def writing_lock() -> FileLock:
    return FileLock(settings.SITE.shared / "writing.lock")


@contextmanager
def opened(say: Callable[[str], object]) -> Iterator[None]:
    """The site, ready for use, with no other command writing to it."""
    settings.SITE.home.mkdir(parents=True, exist_ok=True)
    settings.SITE.shared.mkdir(parents=True, exist_ok=True)
    lock = writing_lock()
    try:
        lock.acquire(blocking=False)
    except Timeout:
        say("Waiting for another command to finish with this site…")
        lock.acquire()
    try:
        furnish()
        if not is_up_to_date():
            _upgrade(say)
        if have_other_address():
            with writing():
                follow_address()
        yield
    finally:
        lock.release()


@contextmanager
def rehearsed() -> Iterator[None]:
    """For a dry run on a site that is not there yet: an empty one, in memory."""
    connection.close()
    connection.settings_dict["NAME"] = ":memory:"
    _create_tables()
    yield


def furnish() -> None:
    """Write the settings file and the secret, unless they are there."""
    settings.SITE.home.mkdir(parents=True, exist_ok=True)
    for path, content, mode in (
        (settings.SITE.home / FILE_NAME, TEMPLATE, 0o644),
        (settings.SECRET_FILE, settings.SECRET_KEY, 0o600),
    ):
        if not path.exists():
            partial = path.with_suffix(".partial")
            partial.touch(mode)
            partial.write_text(content, encoding="utf-8")
            partial.replace(path)


def _upgrade(say: Callable[[str], object]) -> None:
    if _stored_format() > FORMAT:
        raise SiteError(f"{settings.SITE.home} was made by a later Bifolium. Upgrade to open it.")
    if connection.vendor == "sqlite" and not connection.in_atomic_block:
        # Large pages suit rows that hold a page of text. With WAL, no reader waits for an ingest.
        connection.cursor().execute("PRAGMA page_size=16384")
        connection.cursor().execute("PRAGMA journal_mode=WAL")
        # This connection's cache was counted out in small pages, and would be four times too large.
        connection.close()
    if not MigrationRecorder(connection).has_table():
        _create_tables()
    elif _stored_format() < FORMAT:
        call_command("migrate", verbosity=0, skip_checks=True)
    if Accession.objects.exists():
        say("The program or the settings have changed. Rebuilding from the site's copies…")
        for notice in rebuild():
            say(escape(f"Ingest {notice.file} again. In the site's copy, {notice.detail}"))
        # Their warnings were those of another reading, so the next ingest reads them again.
        Accession.objects.update(signature="")
    refresh_keys()
    Stamp.write("settings", _settings_stamp())
    Stamp.write("format", str(FORMAT))


def _create_tables() -> None:
    """As the models are now. To go through their history takes several times as long."""
    from django.db.migrations.loader import MigrationLoader  # Slow to import.

    applied = MigrationRecorder(connection).Migration
    with connection.schema_editor() as editor:
        editor.create_model(applied)
        for model in apps.get_models():
            editor.create_model(model)
        names = sorted(MigrationLoader(None).disk_migrations)
        applied.objects.bulk_create(applied(app=app, name=name) for app, name in names)


def _stored_format() -> int:
    if Stamp._meta.db_table not in connection.introspection.table_names():
        return 0
    return int(Stamp.read("format") or 0)


def _settings_stamp() -> str:
    """Of the settings that decide what is stored."""
    tables = (settings.SITE.roles, settings.SITE.equivalences, settings.SITE.elements)
    entries = [sorted((key, str(value)) for key, value in table.items()) for table in tables]
    return hashlib.sha256(repr((entries, settings.SITE.conventions)).encode()).hexdigest()
