"""Claims as an ingest holds them: one for each of its documents, and so without a model's bulk."""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, fields
from datetime import date
from itertools import starmap
from operator import attrgetter

from django.db.models import QuerySet

from bifolium.ingest.identity.sketches import Sketch
from bifolium.ingest.identity.texts import image_of, published_texts, sketch
from bifolium.models import Claim
from edition.models import Page
from edition.storage.database import among, batches, insert


@dataclass(eq=False, slots=True)
class ClaimRow:
    """See `Claim`."""

    id: str
    name: str = ""
    ordinal: int = 1
    title: str = ""
    path: str = ""
    accession_id: int | None = None
    withheld: str = ""
    wording: str = ""
    changed_on: date | None = None
    sketch: bytes = b""
    page_keys: dict[str, str] = field(default_factory=dict)

    @property
    def is_published(self) -> bool:
        return self.accession_id is not None


_COLUMNS = [each.name for each in fields(ClaimRow)]
_all_but_keys = attrgetter(*_COLUMNS[:-1])


def read_claims(claims: QuerySet[Claim]) -> Iterator[ClaimRow]:
    return starmap(ClaimRow, claims.values_list(*_COLUMNS))


def write_claims(claims: Iterable[ClaimRow]) -> None:
    for batch in batches(claims):
        Claim.objects.filter(id__in=among([claim.id for claim in batch])).delete()
        insert(Claim, _COLUMNS, ((*_all_but_keys(c), json.dumps(c.page_keys)) for c in batch))


def has_suffix(id: str, name: str) -> bool:
    return bool(re.fullmatch(rf"{re.escape(name)}-\d+", id))


def sketch_of(claim: ClaimRow) -> Sketch:
    """Made when it is first needed, which for most documents is never."""
    if claim.is_published and not claim.sketch:
        pages = Page.objects.filter(document=claim.id).order_by("number").only("packed_canvas")
        claim.sketch = sketch(published_texts(claim.id).values(), map(image_of, pages)).pack()
        Claim.objects.filter(id=claim.id).update(sketch=claim.sketch)
    return Sketch.unpack(claim.sketch)
