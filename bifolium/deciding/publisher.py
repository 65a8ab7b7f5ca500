"""Publishing decisions from the server, without keeping the editor waiting.

A decision is saved at once, and its document is read again by a thread. Decisions that are made
meanwhile are published together, which keeps up with an editor even in a long book.
"""

import gc
import logging
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager

from django.conf import settings
from django.db import connection
from django.urls import set_script_prefix

from bifolium import folder
from bifolium.ingest.decisions.settling import due, is_due, settle_site
from bifolium.ingest.discarding import discard_unused
from bifolium.ingest.publishing import catch_up

_thread = ThreadPoolExecutor(1, "publisher")

_OTHER_SETTINGS = "The site's settings have changed since the server was started. Start it again."


def publish_soon() -> None:
    if not is_due():
        return
    if connection.in_atomic_block:
        # Another thread's connection would not see this transaction.
        publish_due()
    else:
        _thread.submit(_publish_apart)


def _publish_apart() -> None:
    set_script_prefix(settings.FORCE_SCRIPT_NAME or "/")
    with closing(connection):
        try:
            with folder.writing_lock(), _seldom_collecting():
                if folder.is_up_to_date():
                    publish_due()
                else:
                    due().update(failure=_OTHER_SETTINGS)
        except Exception as error:
            # Nobody waits for this thread, so the review has to tell of it.
            logging.getLogger(__name__).exception("Publishing decisions")
            due().update(failure=str(error) or repr(error))


@contextmanager
def _seldom_collecting() -> Iterator[None]:
    """As in an ingest. Looking for cycles would take a fifth of the time that a book takes."""
    usual = gc.get_threshold()
    gc.set_threshold(200_000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def publish_due() -> None:
    """The caller holds the site's lock."""
    if is_due():
        former_tei = settle_site()
        catch_up()
        discard_unused(former_tei)
