"""The texts that the form offers."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from edition.compare.pages.parameters import Text
from edition.models import BY_TITLE, Document
from edition.storage.alphabet import alphabetical
from edition.storage.parallels import parallels_of
from edition.text.sort_keys import filed
from edition.views.panels.parallels import described
from edition.views.selections import LAYERS, of_version

MOST_OFFERED = 150


class Group(NamedTuple):
    label: str
    options: list[tuple[str, str]]
    """Each value with its label."""


def offered(texts: Sequence[Text], sought: str) -> Iterator[Group]:
    """Every version of those that are chosen, then their parallels, then the library."""
    chosen = list(dict.fromkeys(text.document for text in texts))
    pair = _("%(label)s: %(value)s")
    for document in chosen:
        selections = (*LAYERS.values(), *map(of_version, document.versions))
        options = [
            (Text(document, s).name, pair % {"label": s.label, "value": described(document)})
            for s in selections
        ]
        yield Group(document.title, options)
    ids = [document.id for document in chosen]
    parallels = [id for document in chosen for id in parallels_of(document)][:MOST_OFFERED]
    others = Document.objects.exclude(id__in=ids).only("title", "language").order_by(BY_TITLE, "id")
    library = others.exclude(id__in=parallels).filter(filed_title__contains=filed(sought))
    groups = (_("Parallels"), others.filter(id__in=parallels)), (_("Library"), library)
    for label, found in groups:
        listed = alphabetical(found, filed_title="title")[:MOST_OFFERED]
        if options := [(each.id, described(each)) for each in listed]:
            yield Group(label, options)
