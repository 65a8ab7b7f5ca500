import pytest

from edition.source.passages import Layer
from edition.text.layers import plain_text


@pytest.fixture
def units_of():
    """For a reading: each numbering's name, with the text of each of its references."""

    def text(document, unit):
        passages = document.passages[unit.start.passage : unit.end.passage + 1]
        kept = (passage.between(unit.start, unit.end) for passage in passages)
        return " ".join(plain_text(kept, Layer.READING).split())

    def units(result, index=0):
        document = result.documents[index]
        return {
            numbering.name: {unit.ref: text(document, unit) for unit in units}
            for numbering, units in zip(document.numberings, document.units, strict=True)
        }

    return units
