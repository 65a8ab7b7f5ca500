"""Which selection of a document's text a request asks for: a layer, or a version."""

from typing import NamedTuple

from django.core.exceptions import BadRequest
from django.http import HttpRequest

from edition.addresses.readable import Readable
from edition.display.languages import language_name
from edition.models import CitableUnit
from edition.source.conventions import CONVENTIONS
from edition.source.passages import Layer
from edition.source.roles import Role
from edition.source.versions import Version
from edition.views.lookup import choice


class Selection(NamedTuple):
    name: str
    """The layer's, or "version"."""
    label: str
    text: int
    """The layer of its plain text..."""
    shown: int
    """...and that of its page."""
    version: Version | None = None

    @property
    def roles(self) -> tuple[Role, ...]:
        return tuple(Role) if self.shown & Layer.LINED else (Role.MAIN, Role.NOTES)

    @property
    def query(self) -> dict[str, str]:
        return {"version": self.version.id} if self.version else {"layer": self.name}


LAYERS = {
    each.name: each
    for each in (
        Selection("reading", "Reading text", Layer.READING, Layer.PRINTED),
        Selection("diplomatic", "Diplomatic", Layer.DIPLOMATIC, Layer.DIPLOMATIC),
        Selection("leiden", "Leiden", Layer.LEIDEN, Layer.LEIDEN),
    )
}


def of_version(version: Version) -> Selection:
    label = version.label
    if version.language:
        label += f" ({language_name(version.language)})"
    return Selection("version", label, version.layer, version.layer, version)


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
        known = f"It has: {', '.join(versions)}." if versions else "It has none."
        raise BadRequest(f"“{document.title}” has no version “{id[:100]}”. {known}")
    if layer not in ("", "reading"):
        raise BadRequest("A version takes the place of the reading text. Leave out “layer”.")
    return of_version(versions[id])
