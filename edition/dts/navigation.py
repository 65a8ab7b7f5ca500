"""The Navigation endpoint: the units of one citation tree."""

from collections.abc import Callable
from functools import partial

from django.core.exceptions import BadRequest
from django.db.models import QuerySet
from django.http import HttpRequest

from edition.addresses.references import reference_urls
from edition.dts import parameters
from edition.dts.paging import Json, paged
from edition.dts.parameters import Selection, last_inside
from edition.dts.resources import describe_resource
from edition.models import Document, Unit

PER_PAGE = 5_000
_TO_THE_BOTTOM = -1
_DESCRIBED = ("document", "numbering", "ref", "level", "parent", "kind", "title")


def navigate(request: HttpRequest) -> Json:
    document = parameters.resource(request)
    answer: Json = {
        "@id": request.build_absolute_uri(),
        "@type": "Navigation",
        "resource": describe_resource(request, document),
    }
    if not document.numberings:
        # DTS allows no error here, whatever is asked.
        return answer | {"member": []}
    down = parameters.integer(request, "down", _TO_THE_BOTTOM)
    selection = parameters.selection(request, document)
    origin = request.build_absolute_uri("/").removesuffix("/")
    describe = partial(_describe, origin, reference_urls(document.id))
    if selection and selection.is_range:
        answer |= {"start": describe(selection.first), "end": describe(selection.last)}
    elif selection:
        answer["ref"] = describe(selection.first)
    if down is not None:
        members = _members(document, parameters.tree(request, document), selection, down)
        return answer | paged(request, members.only(*_DESCRIBED), describe, PER_PAGE)
    if not selection:
        raise BadRequest("Give “down”, or “ref”, or both “start” and “end”.")
    return answer


def _members(
    document: Document, numbering: str, selection: Selection | None, down: int
) -> QuerySet[Unit]:
    """Units are numbered in the order of the text, each before those in it."""
    units, level = document.units.filter(numbering=numbering).order_by("number"), 0
    if down == 0:
        if not selection or selection.is_range:
            raise BadRequest("“down=0” gives the siblings of a unit, and needs “ref”.")
        return units.filter(parent=selection.first.parent)
    if selection:
        first, last, _ = selection
        units = units.filter(number__range=(first.number, last_inside(last)))
        level = max(first.level, last.level)
    return units if down == _TO_THE_BOTTOM else units.filter(level__lte=level + down)


def _describe(origin: str, path_of: Callable[[str, str], str], unit: Unit) -> Json:
    return {
        "identifier": unit.ref,
        "@type": "CitableUnit",
        "@id": origin + path_of(unit.ref, unit.numbering),
        "level": unit.level,
        "parent": unit.parent or None,
        "citeType": unit.kind,
        **({"dublinCore": {"title": [unit.title]}} if unit.title else {}),
    }
