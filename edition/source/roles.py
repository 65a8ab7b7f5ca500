"""Whether a piece of text is the work itself or stands around it."""

from collections.abc import Mapping
from enum import StrEnum

from edition.source.labels import Label, region_type, squeezed


class Role(StrEnum):
    MAIN = "main"
    NOTES = "notes"
    PARATEXT = "paratext"
    UNEDITED = "unedited"


# The site's own table, from a label (`type`, `type:subtype` or `type:subtype#n`) to its role.
RoleOverrides = Mapping[str, Role]

_ROLES = {
    "MarginTextZone": Role.NOTES,
    "GraphicZone": Role.NOTES,
    "RunningTitleZone": Role.PARATEXT,
    "NumberingZone": Role.PARATEXT,
    "QuireMarksZone": Role.PARATEXT,
    "StampZone": Role.PARATEXT,
    "SealZone": Role.PARATEXT,
    "DigitizationArtefactZone": Role.PARATEXT,
}
_AMBIGUOUS = {
    "signaturemark",
    "header",
    "footer",
    "library",
    "caption",
    "topmargin",
    "bottommargin",
}


def default_role(label: Label | None) -> Role:
    return _ROLES.get(region_type(label) or "", Role.MAIN)


def overridden_role(label: Label | None, overrides: RoleOverrides) -> Role | None:
    """The role that the site gives this label, the most specific entry first."""
    if label is None or not overrides:
        return None
    names = (str(label), str(Label(label.type, label.subtype)), label.type, region_type(label))
    return next((overrides[name] for name in names if name and name in overrides), None)


def is_ambiguous(label: Label | None) -> bool:
    """Some projects put content under this label, so it sets text aside only by default.

    `signature-mark` is a quire mark in OCR-D and a photographer's name in Transkribus files.
    """
    return label is not None and squeezed(label.type) in _AMBIGUOUS
