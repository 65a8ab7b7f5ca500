"""Telling the copy of a file from a further document."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from bifolium.ingest.identity.documents import Arriving
from bifolium.ingest.identity.texts import image_of
from bifolium.ingest.reading.preparing import PreparedDocument
from edition.models import Document, Page
from edition.storage.database import among, batches

_COPY = re.compile(r"[ck][oó]p(y|ie|ia)|dupli[ck]|backup| (bak|old) ")


def is_named_as_copy(name: str, original: str) -> bool:
    """As "letter - Copy" is. Under an unrelated name, the same bytes may be meant as another."""
    own, others = (f" {re.sub(r'[-_]+', ' ', each)} " for each in (name, original))
    return others in own or own in others or bool(_COPY.search(own) and not _COPY.search(others))


class Originals:
    """Finds the published document of which a new one is an exact copy."""

    def __init__(
        self, arriving: Sequence[Arriving], placed: Mapping[str, PreparedDocument]
    ) -> None:
        """`placed` has those of this ingest, and goes on growing."""
        self._arriving, self._placed = arriving, placed
        uses = Counter(new.document.tei for new in arriving)
        self._by_tei: dict[str, list[str]] = {tei: [] for tei, n in uses.items() if n > 1}
        for batch in batches(new.document.tei for new in arriving if not new.claim):
            for id, tei in Document.objects.filter(tei__in=among(batch)).values_list("id", "tei"):
                self._by_tei.setdefault(tei, []).append(id)

    def before_their_copies(self) -> list[Arriving]:
        """Of a file and its copy, the one that is known or has the shorter name is the original."""
        alike: dict[str, list[Arriving]] = {tei: [] for tei in self._by_tei}
        for new in self._arriving:
            if new.document.tei in alike:
                alike[new.document.tei].append(new)
        ordered: list[Arriving] = []
        for new in self._arriving:
            if (group := alike.get(new.document.tei, [new]))[0] is new:
                ordered += sorted(group, key=lambda each: len(each.name))
        return sorted(ordered, key=lambda new: new.claim is None)

    def add(self, id: str) -> None:
        if (tei := self._placed[id].tei) in self._by_tei:
            self._by_tei[tei].append(id)

    def of(self, copy: PreparedDocument) -> str | None:
        """One with images of its own is no copy."""
        for id in self._by_tei.get(copy.tei, ()):
            placed = self._placed.get(id)
            if placed and placed.tei != copy.tei:
                continue
            pages = placed.packed.read().pages if placed else Page.objects.filter(document=id)
            if {*map(image_of, copy.packed.read().pages)} <= {"", *map(image_of, pages)}:
                return id
        return None
