"""The readings of a document's apparatus, as a hit in one of them is shown."""

from collections.abc import Mapping
from typing import NamedTuple, cast

from edition import models
from edition.display.stored_names import stored_label
from edition.search.browser.wording.words import in_each_language
from edition.search.hits.occurrences import Occurrence
from edition.search.hits.variants import InApparatus, in_apparatus
from edition.source.documents import Extent
from edition.source.passages import Passage
from edition.source.roles import Role

# Where a run begins and ends, and its reading.
Run = tuple[int, int, dict[str, object]]


class _Beginning(NamedTuple):
    """As much of an `Occurrence` as tells whose reading it is in."""

    role: Role
    extents: list[Extent]
    passages: Mapping[int, Passage]


def variants_of(stored: models.Document, passages: list[Passage]) -> dict[int, list[Run]]:
    """By passage, each run of the apparatus that belongs to a reading."""
    beginnings = [
        _Beginning(run.role, [Extent(p.number, run.start, run.end)], {p.number: p})
        for p in passages
        for run in (p.runs if p.variants else ())
        if run.role is not Role.MAIN and not p.text[run.start : run.end].isspace()
    ]
    if not beginnings:
        return {}
    found = [(stored.id, cast(Occurrence, each)) for each in beginnings]
    variants: dict[int, list[Run]] = {}
    for each, variant in zip(beginnings, in_apparatus(found, {stored.id: stored}), strict=True):
        if variant:
            [run] = each.extents
            variants.setdefault(run.passage, []).append((run.start, run.end, _variant(variant)))
    return variants


def _variant(variant: InApparatus) -> dict[str, object]:
    return {
        "sigla": variant.sigla,
        "witnesses": [{"siglum": w.siglum, "raised": w.raised} for w in variant.witnesses],
        "editors": [{"siglum": editor.siglum} for editor in variant.editors],
        "remark": variant.remark and in_each_language(stored_label, variant.remark),
        "edited": variant.edited and variant.edited._asdict(),
    }
