"""Giving out ids. Scholars cite them, so one that was given never comes to mean another work."""

from collections import defaultdict
from itertools import chain, count

from bifolium.ingest.origins import is_gone
from bifolium.ingest.preparing import PreparedDocument
from bifolium.models import Claim
from edition.models import Document


class Register:
    def __init__(self, replace: bool) -> None:
        self._replace = replace
        self._by_id = {claim.id: claim for claim in Claim.objects.all()}
        self._by_name: dict[str, list[Claim]] = defaultdict(list)
        for claim in self._by_id.values():
            self._by_name[claim.name].append(claim)
        self._versions = dict(Document.objects.values_list("id", "version"))
        self._granted: set[str] = set()

    def version(self, claim: Claim) -> str | None:
        """Of the document that is published under it, if any."""
        return self._versions.get(claim.id)

    def twin(self, document: PreparedDocument, path: str) -> Claim | None:
        """The very same document, published from another file that is still there."""
        claims = self._by_name[document.name]
        if any(claim.path == path and self.version(claim) for claim in claims):
            return None
        same = (c for c in claims if self.version(c) == document.packed.document.version)
        return next((claim for claim in same if not is_gone(claim.path)), None)

    def claim(self, document: PreparedDocument, path: str) -> Claim:
        """The claim that is this document's, new or old. The caller saves it."""
        claim = self._earlier(document, path) or self._new(document.name)
        claim.name, claim.ordinal, claim.path = document.name, document.ordinal, path
        claim.title = document.packed.document.title
        self._granted.add(claim.id)
        return claim

    def publish(self, claim: Claim, document: PreparedDocument) -> None:
        self._versions[claim.id] = document.packed.document.version

    def _earlier(self, document: PreparedDocument, path: str) -> Claim | None:
        claims = [claim for claim in self._by_name[document.name] if claim.id not in self._granted]
        own = [c for c in claims if (c.path, c.ordinal) == (path, document.ordinal)]
        forced = self._by_id.get(document.name) if self._replace else None
        if forced and forced.id not in self._granted and not any(map(self.version, own)):
            return forced
        title = document.packed.document.title
        moved = (claim for claim in claims if claim.title == title and is_gone(claim.path))
        return max(own, key=lambda c: bool(self.version(c)), default=None) or next(moved, None)

    def _new(self, name: str) -> Claim:
        candidates = chain([name], (f"{name}-{number}" for number in count(2)))
        free = next(candidate for candidate in candidates if candidate not in self._by_id)
        claim = self._by_id[free] = Claim(id=free)
        self._by_name[name].append(claim)
        return claim
