"""The accessions and claims that one ingest concerns. Each is asked for by an index, and once."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import count, filterfalse

from django.db import connection
from django.db.models import Q
from msgspec import json

from bifolium.ingest.identity.claims import ClaimRow, read_claims
from bifolium.ingest.stored_sources import StoredSource
from bifolium.models import Accession, Claim
from edition.storage.database import batches


@dataclass(eq=False, slots=True)
class AccessionRow:
    """See `Accession`."""

    id: int
    path: str
    is_current: bool
    document_count: int
    claims: list[ClaimRow] = field(default_factory=list)
    """Those that it had before this ingest."""

    @property
    def stored(self) -> StoredSource:
        """It is large and seldom needed, so it is not kept."""
        packed = Accession.objects.values_list("packed_source", flat=True).get(id=self.id)
        return json.decode(packed, type=StoredSource)


class Register:
    """A published claim comes with its accession, and an accession with all its claims."""

    def __init__(self) -> None:
        self.accessions: dict[int, AccessionRow] = {}
        self._claims: dict[str, ClaimRow] = {}

    def load(self, ids: Iterable[int]) -> list[AccessionRow]:
        wanted = sorted(set(ids))
        for batch in batches(id for id in wanted if id not in self.accessions):
            rows = Accession.objects.filter(id__in=batch)
            for row in rows.values_list("id", "path", "is_current", "document_count"):
                self.accessions[row[0]] = AccessionRow(*row)
            for claim in read_claims(Claim.objects.filter(accession__in=batch)):
                self._claims[claim.id] = claim
                self.accession_of(claim).claims.append(claim)
        return [self.accessions[id] for id in wanted]

    def accession_of(self, claim: ClaimRow) -> AccessionRow:
        return self.accessions[claim.accession_id or 0]

    def claims_with(self, column: str, values: Iterable[str]) -> list[ClaimRow]:
        conditions = (Q((f"{column}__in", batch)) for batch in batches(values))
        return [claim for condition in conditions for claim in self.claims_where(condition)]

    def claims_where(self, condition: Q) -> list[ClaimRow]:
        found = list(read_claims(Claim.objects.filter(condition)))
        self.load(claim.accession_id for claim in found if claim.accession_id)
        return [self._claims.setdefault(claim.id, claim) for claim in found]


class FreeIds:
    """Gives each of these names an id that no document has ever had."""

    def __init__(self, names: Iterable[str]) -> None:
        self._taken = {id for batch in batches(names) for id in _ids(Q(id__in=batch))}
        self._numbers: dict[str, count[int]] = {}

    def take(self, name: str) -> str:
        id = self._numbered(name) if name in self._taken else name
        self._taken.add(id)
        return id

    def _numbered(self, name: str) -> str:
        """It goes on from the last number, since every book of a library may be `text.xml`."""
        if name not in self._numbers:
            self._numbers[name] = count(2)
            self._taken.update(_ids(beginning_with("id", f"{name}-")))
        ids = (f"{name}-{number}" for number in self._numbers[name])
        return next(filterfalse(self._taken.__contains__, ids))


def _ids(condition: Q) -> Iterable[str]:
    return Claim.objects.filter(condition).values_list("id", flat=True)


def beginning_with(column: str, start: str) -> Q:
    """SQLite has no index for `LIKE`, and PostgreSQL does not sort by code points."""
    if connection.vendor == "sqlite":
        return Q((f"{column}__range", (start, f"{start}\U0010ffff")))
    return Q((f"{column}__startswith", start))
