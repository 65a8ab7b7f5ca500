"""Which role a piece of text has, from its element and from its zone's label."""

from functools import lru_cache

from edition.formats.tei.elements import ASIDES, Treatment, treated_as
from edition.formats.xml import Element
from edition.source.labels import REGION_TYPES, Label, parse_label
from edition.source.pages import Level
from edition.source.roles import Role, RoleOverrides, default_role, is_ambiguous, overridden_role
from edition.text.transcript import Place

_PARATEXT = treated_as(Treatment.PARATEXT)
_FROM_THE_TEXT = (Role.MAIN, Role.NOTES, Role.PARATEXT, Role.UNEDITED)


def role_of_element(element: Element, name: str, outer: Role, overrides: RoleOverrides) -> Role:
    """For a block or an aside. Only an aside's `@type` is read as more than SegmOnto's names."""
    role, kind = outer, element.get("type")
    if name in ASIDES:
        role = _further_out(outer, Role.PARATEXT if name in _PARATEXT else Role.NOTES)
    if kind and (name in ASIDES or kind.startswith(REGION_TYPES) or overrides):
        label = parse_label(kind, element.get("subtype", ""), element.get("n", ""))
        if overridden := overridden_role(label, overrides):
            return overridden
        if name in ASIDES or kind.startswith(REGION_TYPES):
            return _role_in_region(label, role)
    return role


def role_in_zone(place: Place, outer: Role, overrides: RoleOverrides) -> Role:
    """For the body's text, which overrules a label that projects use in different ways."""
    for zone in reversed(place.zones):
        if overrides and (overridden := overridden_role(zone.label, overrides)):
            return overridden
        if zone.level is Level.REGION:
            outer = _role_in_region(zone.label, outer)
    return outer


@lru_cache(maxsize=1024)
def _role_in_region(label: Label | None, outer: Role) -> Role:
    return outer if is_ambiguous(label) else _further_out(outer, default_role(label))


def _further_out(one: Role, other: Role) -> Role:
    return max(one, other, key=_FROM_THE_TEXT.index)
