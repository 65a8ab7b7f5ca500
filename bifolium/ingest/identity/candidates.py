"""The claims that no other file holds, in three circles. A wider one costs more to find."""

from collections import Counter
from collections.abc import Collection, Iterable

from django.db.models import Q

from bifolium.ingest.accessions import Accessions
from bifolium.ingest.identity.claims import ClaimRow
from bifolium.ingest.identity.pairing import Traits
from bifolium.ingest.presence import Presence, is_overwritten, vanished
from bifolium.models import Accession


class Candidates:
    def __init__(self, accessions: Accessions, presence: Presence) -> None:
        self._register, self._unchanged = accessions.register, accessions.unchanged
        self._presence = presence
        self.wordings: Counter[str] = Counter()
        """How many documents have each of those that were asked for, free or not."""

    def near(self) -> list[ClaimRow]:
        """From where this ingest has looked."""
        return self._of(self._register.accessions)

    def with_words_of(self, arriving: Collection[Traits]) -> list[ClaimRow]:
        in_place = {(claim.path, claim.wording) for claim in self.near()}
        strayed = {new.digest for new in arriving if (new.home, new.digest) not in in_place}
        digests = strayed.union(new.digest for new in arriving if new.digest)
        found = self._register.claims_with("wording", digests)
        self.wordings = Counter(claim.wording for claim in found)
        return [claim for claim in found if self._is_free(claim, claim.wording in strayed)]

    def anywhere(self) -> list[ClaimRow]:
        """Only a look at all the editor's folders can tell which files are gone."""
        superseded = Accession.objects.filter(is_current=False).values_list("id", flat=True)
        removed = self._register.claims_where(Q(accession=None))
        return self._of([*superseded, *vanished()]) + [claim for claim in removed if claim.path]

    def precedence(self, claim: ClaimRow) -> tuple[bool, bool, int]:
        """Among those that fit equally: the published, what a file last held, and the earlier."""
        if not claim.is_published:
            return True, True, 0
        accession = self._register.accession_of(claim)
        return False, not accession.is_current, accession.id

    def _of(self, ids: Iterable[int]) -> list[ClaimRow]:
        loaded = self._register.load(id for id in ids if id not in self._unchanged)
        return [claim for each in loaded for claim in each.claims]

    def _is_free(self, claim: ClaimRow, has_strayed: bool) -> bool:
        """Whether its text may be that of a file which has been read."""
        if not claim.is_published:
            return bool(claim.path)
        accession = self._register.accession_of(claim)
        return accession.id not in self._unchanged and (
            self._presence.has_let_go(accession) or (has_strayed and is_overwritten(accession))
        )
