"""What a request asks for, or the refusal that DTS specifies. An empty parameter is not given."""

import re
from typing import NamedTuple

from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest

from edition.addresses.references import exact_unit
from edition.dts.addresses import find_resource
from edition.models import Document, Unit


class Selection(NamedTuple):
    """From the beginning of one unit to the end of another, or of itself."""

    first: Unit
    last: Unit
    is_range: bool


def resource(request: HttpRequest) -> Document:
    if id := request.GET.get("resource"):
        return find_resource(request, id)
    raise BadRequest("Give “resource”, the @id of a document.")


def tree(request: HttpRequest, document: Document) -> str:
    """The name of a numbering."""
    name, others = request.GET.get("tree", ""), [each.name for each in document.numberings[1:]]
    if name and name not in others:
        hint = f"Leave “tree” out{', or give one of: ' * bool(others)}{', '.join(others)}."
        raise Http404(f"“{document.title}” has no citation tree “{name[:100]}”. {hint}")
    return name


def selection(request: HttpRequest, document: Document) -> Selection | None:
    ref, start, end = (request.GET.get(name, "") for name in ("ref", "start", "end"))
    if (ref and (start or end)) or bool(start) != bool(end):
        raise BadRequest("Give either “ref”, or both “start” and “end”.")
    if not (ref or start):
        return None
    first = _unit(request, document, ref or start)
    last = _unit(request, document, end) if end else first
    if last.number < first.number and last_inside(last) < first.number:
        raise BadRequest(f"{last.ref} comes before {first.ref}.")
    return Selection(first, last, bool(end))


def _unit(request: HttpRequest, document: Document, ref: str) -> Unit:
    if unit := exact_unit(document, ref, tree(request, document)):
        return unit
    raise Http404(f"“{document.title}” has no unit “{ref[:100]}” in this citation tree.")


def last_inside(unit: Unit) -> int:
    """The number of the last unit in it, or its own."""
    later = Unit.objects.filter(
        document=unit.document_id, numbering=unit.numbering, number__gt=unit.number
    )
    numbers = later.order_by("number").values_list("number", flat=True)
    following = numbers.filter(level__lte=unit.level).first()
    return following - 1 if following else numbers.last() or unit.number


def integer(request: HttpRequest, name: str, least: int) -> int | None:
    text = request.GET.get(name, "")
    if text and not (re.fullmatch(r"-?[0-9]{1,9}", text) and int(text) >= least):
        raise BadRequest(f"“{name}” must be a whole number from {least}, of at most nine digits.")
    return int(text) if text else None
