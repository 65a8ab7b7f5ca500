"""From a reference to its place in the reading view."""

from urllib.parse import quote

from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from edition.addresses.readable import AnyUnit, Readable
from edition.addresses.references import find_unit, first_of_range
from edition.display.signs.numbers import anchor_of
from edition.models import CitableUnit
from edition.views.lookup import choice, find_document

# These choose how the text is shown, and go along.
_KEPT = ("layer", "version", "lemmas")


@require_safe
def at(request: HttpRequest, id: str, ref: str = "") -> HttpResponse:
    return lead_to_unit(request, find_document(id), ref)


def lead_to_unit(request: HttpRequest, document: Readable[CitableUnit], ref: str) -> HttpResponse:
    """With no reference in its path, it takes one from the box in the reading view."""
    typed = ref or request.GET.get("ref", "")
    numbering = _numbering(request, document)
    unit = find_unit(document, typed, numbering) or unit_named(
        request, document, first_of_range(typed), typed
    )
    query = {"ref": unit.ref, "tree": unit.numbering} | {key: request.GET.get(key) for key in _KEPT}
    stated = urlencode({key: value for key, value in query.items() if value})
    anchor = quote(anchor_of(unit.numbering, unit.ref), safe="")
    return redirect(f"{document.address('document')}?{stated}#{anchor}")


def _numbering(request: HttpRequest, document: Readable[CitableUnit]) -> str | None:
    return choice(request, "tree", [each.name for each in document.numberings[1:]]) or None


def unit_named(
    request: HttpRequest, document: Readable[AnyUnit], ref: str, typed: str = ""
) -> AnyUnit:
    if unit := find_unit(document, ref, _numbering(request, document)):
        return unit
    units = document.units.filter(numbering="").order_by("number").values_list("ref", flat=True)
    if first := units.first():
        hint = _("Its references run from %(first)s to %(last)s.") % {
            "first": first,
            "last": units.last(),
        }
    else:
        hint = _("It is not divided into numbered units.")
    names = {"title": document.title, "reference": (typed or ref)[:100]}
    raise Http404(_("“%(title)s” has no “%(reference)s”.") % names + f" {hint}")


def units_asked_for(
    request: HttpRequest, document: Readable[AnyUnit]
) -> tuple[AnyUnit, AnyUnit] | None:
    """The first and the last, by `ref` or by `start` and `end`."""
    ref, start, end = (request.GET.get(name) for name in ("ref", "start", "end"))
    if ref is None and start is None and end is None:
        return None
    if (ref is None) == (start is None) or (start is None) != (end is None):
        raise BadRequest("Give either “ref”, or both “start” and “end”.")
    first = unit_named(request, document, ref or start or "")
    last = first if end is None else unit_named(request, document, end)
    if last.start < first.start and last.end <= first.start:
        raise BadRequest(f"{last.ref} comes before {first.ref}.")
    return first, last
