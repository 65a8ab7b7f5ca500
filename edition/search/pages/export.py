"""Hits for other programs: JSON, and CSV for a spreadsheet."""

import codecs
import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import attrgetter

from django.http import HttpRequest, HttpResponse

from edition.addresses.regions import Region
from edition.addresses.responses import inert_cell
from edition.paths import path_of
from edition.search.hits.coverage import coverage
from edition.search.hits.locating import Hit
from edition.search.hits.variants import InApparatus
from edition.search.pages.results import query_by_stem
from edition.search.query.criteria import STEM, Criteria
from edition.source.dates.labels import sortable_label
from edition.storage.database import batches

COLUMNS = (
    "document", "title", "author", "date", "page", "page_label", "role",
    "before", "match", "after", "zone_type", "zone", "line", "xywh", "canvas", "url",
    "ref_url", "ref", "version", "sigla", "remark", "edited_before", "lemma", "edited_after",
)  # fmt: skip


def origin_of(request: HttpRequest) -> str:
    """What makes a full address of a path."""
    return request.build_absolute_uri("/").removesuffix("/")


def as_json(hit: Hit, origin: str) -> dict[str, object]:
    return {
        "document": hit.document.id,
        "page": hit.page.number if hit.page else None,
        "role": hit.role,
        "url": origin + hit.url,
        "ref": hit.ref or None,
        "ref_url": origin + hit.ref_url if hit.ref else None,
        **hit.context._asdict(),
        "regions": [
            {
                "page": region.page,
                "canvas": origin + _canvas(hit, region),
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


def as_csv(hits: Iterable[Hit], origin: str) -> HttpResponse:
    # Without the byte order mark, Excel does not read it as UTF-8.
    response = HttpResponse(codecs.BOM_UTF8, content_type="text/csv; charset=utf-8")
    response["Content-Disposition"] = 'attachment; filename="search.csv"'
    # A piece at a time, since as one string it would take several times the memory.
    for rows in batches(_rows(hits, origin), 100):
        csv.writer(piece := io.StringIO(), quoting=csv.QUOTE_ALL).writerows(rows)
        response.write(piece.getvalue())
    return response


def _rows(hits: Iterable[Hit], origin: str) -> Iterator[Sequence[str]]:
    yield COLUMNS
    for document, own in groupby(hits, attrgetter("document")):
        date = sortable_label(known) if (known := document.date) else ""
        described = _inert(document.id, document.title, document.author, date)
        yield from (described + _inert(*_row(hit, origin)) for hit in own)


def _inert(*cells: str) -> list[str]:
    return [cell and inert_cell(cell) for cell in cells]


def _row(hit: Hit, origin: str) -> list[str]:
    """What follows the columns of its document."""
    page, variant = hit.page, hit.variant
    places = [
        (r.zone_type or "", r.zone or "", r.line or "", str(r.box or ""), origin + _canvas(hit, r))
        for r in hit.regions
    ]
    # One value for each line that the hit touches.
    listed = [" | ".join(values) if any(values) else "" for values in zip(*places, strict=True)]
    return [
        *((str(page.number), page.label) if page else ("", "")),
        hit.role,
        *hit.context,
        *(listed or [""] * 5),
        origin + hit.url,
        hit.ref and origin + hit.ref_url,
        hit.ref,
        hit.version_id,
        *((variant.sigla, variant.remark) if variant else ("", "")),
        *((variant and variant.edited) or ("", "", "")),
    ]


def _canvas(hit: Hit, region: Region) -> str:
    return path_of("iiif:canvas", hit.document.id, hit.canvases[region.page].key)
