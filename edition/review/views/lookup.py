"""Finding the document or the page that an address names."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.db.models import F
from django.http import (
    Http404,
)
from django.utils.translation import gettext

from edition.models import Document, Page


def find_document(id: str) -> Document:
    if document := Document.objects.filter(id=id).first():
        return document
    raise Http404(gettext("This edition has no document called “%(id)s”.") % {"id": id})


def find_page(id: str, key: str) -> Page:
    if page := Page.objects.select_related("document").filter(document=id, key=key).first():
        return page
    message = gettext("“%(title)s” has no page called “%(page)s”.")
    raise Http404(message % {"title": find_document(id).title, "page": key})


@contextmanager
def in_turn(id: str) -> Iterator[None]:
    """Writing first makes two editors, or an editor and an ingest, wait for one another."""
    with transaction.atomic():
        Document.objects.filter(id=id).update(version=F("version"))
        yield
