"""Freezing a document's units, so that each can be cited and downloaded as it was."""

from collections.abc import Mapping, Sequence

from edition.display.plain import text_of
from edition.models import CitableUnit, Document
from edition.source.passages import Layer
from edition.source.units import Position

# The values of a `ReleasedUnit`'s fields.
FrozenUnit = dict[str, object]
# For each plain text, where places of the document fall in it.
Offsets = Mapping[str, Mapping[Position, int]]


def frozen_units(
    document: Document, units: Sequence[CitableUnit], offsets: Offsets
) -> list[FrozenUnit]:
    return [
        {field.name: getattr(unit, field.name) for field in CitableUnit._meta.fields}
        | {
            "spans": {name: (at[unit.start], at[unit.end]) for name, at in offsets.items()},
            "leiden": _leiden(document, unit),
        }
        for unit in units
    ]


def _leiden(document: Document, unit: CitableUnit) -> str:
    """Each unit must be composed by itself, which is worth it only where that layer is offered."""
    return text_of(document, Layer.LEIDEN, (unit, unit)) if document.convention == "leiden" else ""
