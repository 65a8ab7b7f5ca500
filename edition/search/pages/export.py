"""Hits for other programs: JSON, and CSV for a spreadsheet."""

import csv
from collections.abc import Callable, Iterable

from django.http import HttpRequest, HttpResponse
from django.urls import reverse

from edition.addresses.regions import Region
from edition.addresses.responses import inert_cell
from edition.search.hits.coverage import coverage
from edition.search.hits.locating import Hit
from edition.search.hits.variants import InApparatus
from edition.search.pages.results import query_by_stem
from edition.search.query.criteria import STEM, Criteria
from edition.source.dates.labels import sortable_label

# Makes a full address of a path.
Absolute = Callable[[str], str]

COLUMNS = (
    "document", "title", "author", "date", "page", "page_label", "role",
    "before", "match", "after", "zone_type", "zone", "line", "xywh", "canvas", "url",
    "ref_url", "ref", "version", "sigla", "remark", "edited_before", "lemma", "edited_after",
)  # fmt: skip


def as_json(hit: Hit, absolute: Absolute) -> dict[str, object]:
    return {
        "document": hit.document.id,
        "page": hit.page.number if hit.page else None,
        "role": hit.role,
        "url": absolute(hit.url),
        "ref": hit.ref or None,
        "ref_url": absolute(hit.ref_url) if hit.ref else None,
        **hit.context._asdict(),
        "regions": [
            {
                "page": region.page,
                "canvas": absolute(_canvas(hit, region)),
                "zone": region.zone,
                "zone_type": region.zone_type,
                "line": region.line,
                "xywh": region.box,
            }
            for region in hit.regions
        ],
        **({"version": hit.version.id} if hit.version else {}),
        **({"variant": _variant_as_json(hit.variant)} if hit.variant else {}),
    }


def _variant_as_json(variant: InApparatus) -> dict[str, object]:
    edited = variant.edited or (None, None, None)
    return {
        "sigla": variant.sigla,
        "witnesses": [each.id for each in variant.witnesses],
        "editors": [each.id for each in variant.editors],
        "remark": variant.remark or None,
        **dict(zip(("before", "lemma", "after"), edited, strict=True)),
    }


def coverage_as_json(criteria: Criteria, request: HttpRequest) -> dict[str, object]:
    if not criteria.match:
        return {}
    lacking = coverage(criteria).lacking.count()
    if criteria.match == STEM:
        return {"documents_without_stemmer": lacking}
    by_stem = request.build_absolute_uri(f"?{query_by_stem(request.GET)}")
    return {"documents_without_lemmas": lacking, "stem_url": by_stem if lacking else None}


def as_csv(hits: Iterable[Hit], absolute: Absolute) -> HttpResponse:
    response = HttpResponse(content_type="text/csv; charset=utf-8")
    response["Content-Disposition"] = 'attachment; filename="search.csv"'
    # Without the byte order mark, Excel does not read it as UTF-8.
    response.write("\ufeff")
    writer = csv.writer(response, quoting=csv.QUOTE_ALL)
    writer.writerow(COLUMNS)
    writer.writerows(map(inert_cell, _row(hit, absolute)) for hit in hits)
    return response


def _row(hit: Hit, absolute: Absolute) -> list[str]:
    document, page, variant = hit.document, hit.page, hit.variant
    date = sortable_label(document.date) if document.date else ""
    places = [(r.zone_type, r.zone, r.line, r.box, absolute(_canvas(hit, r))) for r in hit.regions]
    return [
        *(document.id, document.title, document.author, date),
        *((str(page.number), page.label) if page else ("", "")),
        hit.role,
        *hit.context,
        *(_listed(place[column] for place in places) for column in range(5)),
        absolute(hit.url),
        hit.ref and absolute(hit.ref_url),
        hit.ref,
        hit.version_id,
        *((variant.sigla, variant.remark) if variant else ("", "")),
        *((variant and variant.edited) or ("", "", "")),
    ]


def _listed(values: Iterable[object]) -> str:
    """One for each line that the hit touches."""
    cells = [str(value or "") for value in values]
    return " | ".join(cells) if any(cells) else ""


def _canvas(hit: Hit, region: Region) -> str:
    return reverse("iiif:canvas", args=[hit.document.id, hit.canvases[region.page].key])
