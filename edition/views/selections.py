"""Which selection of a document's text a request asks for: a layer, or a version."""

from typing import NamedTuple

from django.core.exceptions import BadRequest
from django.http import HttpRequest
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from edition.addresses.readable import Readable
from edition.display.languages import language_name
from edition.display.stored_names import stored_label
from edition.models import CitableUnit
from edition.source.conventions import CONVENTIONS
from edition.source.passages import Layer
from edition.source.roles import Role
from edition.source.versions import Version
from edition.views.lookup import choice

_LAYER_LABELS = {
    "reading": gettext_noop("Reading text"),
    "diplomatic": gettext_noop("Diplomatic"),
    # Translators: The text with the signs of the Leiden conventions.
    "leiden": gettext_noop("Leiden"),
}


class Selection(NamedTuple):
    name: str
    """The layer's, or "version"."""
    text: int
    """The layer of its plain text..."""
    shown: int
    """...and that of its page."""
    version: Version | None = None

    @property
    def label(self) -> str:
        if not (version := self.version):
            return _(_LAYER_LABELS[self.name])
        label = version.label if version.kind == "witness" else stored_label(version.label)
        language = version.language and language_name(version.language, in_sentence=True)
        return f"{label} ({language})" if language else label

    @property
    def roles(self) -> tuple[Role, ...]:
        return tuple(Role) if self.shown & Layer.LINED else (Role.MAIN, Role.NOTES)

    @property
    def query(self) -> dict[str, str]:
        return {"version": self.version.id} if self.version else {"layer": self.name}


LAYERS = {
    each.name: each
    for each in (
        Selection("reading", Layer.READING, Layer.PRINTED),
        Selection("diplomatic", Layer.DIPLOMATIC, Layer.DIPLOMATIC),
        Selection("leiden", Layer.LEIDEN, Layer.LEIDEN),
    )
}


def of_version(version: Version) -> Selection:
    return Selection("version", version.layer, version.layer, version)


def usual_selection(document: Readable[CitableUnit]) -> Selection:
    """The one in which its reading view opens."""
    return LAYERS[CONVENTIONS[document.convention].layer]


def layers_offered(document: Readable[CitableUnit]) -> list[Selection]:
    names = ["leiden"] * (document.convention == "leiden") + ["reading", "diplomatic"]
    return [LAYERS[name] for name in names]


def selection_asked_for(request: HttpRequest, document: Readable[CitableUnit]) -> Selection | None:
    layer, id = choice(request, "layer", LAYERS), request.GET.get("version", "")
    if not id:
        return LAYERS.get(layer)
    versions = {version.id: version for version in document.versions}
    if id not in versions:
        message = (
            _("“%(title)s” has no version “%(id)s”. It has: %(known)s.")
            if versions
            else _("“%(title)s” has no version “%(id)s”. It has none.")
        )
        names = {"title": document.title, "id": id[:100], "known": ", ".join(versions)}
        raise BadRequest(message % names)
    if layer not in ("", "reading"):
        raise BadRequest(_("A version takes the place of the reading text. Leave out “layer”."))
    return of_version(versions[id])
