"""Taking on what an element says about its content."""

from msgspec.structs import replace

from edition.formats.tei import elements
from edition.formats.tei.conventions import MEANINGFUL, meaning_of
from edition.formats.tei.elements import Treatment
from edition.formats.tei.text.plan import Plan
from edition.formats.tei.text.rules import boundaries
from edition.formats.tei.text.writing import Writer
from edition.formats.xml import Element
from edition.source.passages import Layer

_INTERVENTIONS = elements.treated_as(Treatment.INTERVENTION)
_SECTIONS = elements.DIVISIONS | {"front", "back"}
_INITIALS = ("hi", "seg", "c")
# Any other says nothing, unless it is cancelled or keeps its spaces.
NARROWING = _INTERVENTIONS | _SECTIONS | {*_INITIALS, "space"}


def narrow(out: Writer, plan: Plan, element: Element, name: str) -> None:
    """For an element that is no alternative in a choice."""
    scope, revisions = out.scope, plan.revisions
    if name in _INTERVENTIONS or (revisions.cancelled and element in revisions.cancelled):
        out.scope = revisions.enter(
            element, meaning(out, plan, element, name), scope, out.transcript
        )
    elif name in _INITIALS and not scope.in_initial:
        if boundaries.is_drop_capital(element, name, element in plan.layout.places):
            out.scope = replace(scope, in_initial=True)
    elif name == "space" and scope.in_word:
        out.scope = replace(scope, layers=scope.layers & Layer.LINED)
    elif name in _SECTIONS and element in plan.versions.bounds:
        out.scope = replace(scope, layers=plan.versions.layers_in(element, scope.layers))
    if plan.spaced and element in plan.spaced:
        out.scope = replace(out.scope, keeps_space=plan.spaced[element])


def meaning(out: Writer, plan: Plan, element: Element, name: str) -> str:
    """What the document's convention takes it for here."""
    if name not in MEANINGFUL or (name == "sic" and out.scope.in_variant):
        return name
    return meaning_of(element, name, plan.convention, out.scope.is_attested)
