"""Which role a piece of text has, from its element and from its zone's label."""

from edition.formats.tei.elements import ASIDES, TREATMENTS, Treatment
from edition.formats.xml import Element
from edition.source.labels import REGION_TYPES, parse_label
from edition.source.pages import Level
from edition.source.roles import Role, RoleOverrides, default_role, is_ambiguous, overridden_role
from edition.text.transcript import Place


def role_of_element(element: Element, name: str, outer: Role, overrides: RoleOverrides) -> Role:
    """For a block or an aside. Only an aside's `@type` is read as more than SegmOnto's names."""
    own = Role.PARATEXT if TREATMENTS[name] is Treatment.PARATEXT else Role.NOTES
    role = _further_out(outer, own) if name in ASIDES else outer
    kind = element.get("type", "")
    if kind and (name in ASIDES or kind.startswith(REGION_TYPES) or overrides):
        label = parse_label(kind, element.get("subtype", ""), element.get("n", ""))
        if overridden := overridden_role(label, overrides):
            return overridden
        if (name in ASIDES or kind.startswith(REGION_TYPES)) and not is_ambiguous(label):
            return _further_out(role, default_role(label))
    return role


def role_in_zone(place: Place, outer: Role, overrides: RoleOverrides) -> Role:
    """For the body's text, which overrules a label that projects use in different ways."""
    for zone in reversed(place.zones):
        if overridden := overridden_role(zone.label, overrides):
            return overridden
        if zone.level is Level.REGION and not is_ambiguous(zone.label):
            outer = _further_out(outer, default_role(zone.label))
    return outer


def _further_out(*roles: Role) -> Role:
    return max(roles, key=_FROM_THE_TEXT.index)


_FROM_THE_TEXT = (Role.MAIN, Role.NOTES, Role.PARATEXT, Role.UNEDITED)
