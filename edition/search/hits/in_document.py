"""Searching inside one document, for the other apps."""

import re
from collections import Counter
from collections.abc import Mapping

from django.conf import settings

from edition.search.excerpts import PREFERRED, Excerpt, Flow
from edition.search.hits import fetching
from edition.search.hits.candidates import Candidate, candidates
from edition.search.hits.locating import Hit
from edition.search.models import Entry
from edition.search.query.criteria import Criteria
from edition.search.query.syntax import QueryError, has_wildcard
from edition.source.passages import Passage
from edition.source.roles import Role
from edition.storage.database import batches
from edition.text.folding import Folding, folding_for

__all__ = ["QueryError", "complete", "find"]


def find(text: str, document: str, scope: str, start: int, count: int) -> tuple[int, list[Hit]]:
    """The number of hits, and `count` of them from `start` on, in the order of the text.

    `scope` is a role or "all". Raises QueryError, whose message is for the reader.
    """
    # An ingest imports this with the routes, and should not wait for NumPy.
    from edition.search.hits.counting import Search

    search = Search(Criteria(text, scope, "position", exact_count=True, document=document))
    tally = search.count()
    return tally.total, list(search.hits(tally, start, start + count))


def complete(prefix: str, document: str, scope: str, count: int) -> list[tuple[str, int]]:
    """The commonest words of the reading text that begin so, as it spells them, with counts."""
    folding = folding_for(settings.SITE.equivalences)
    typed = folding.query_words(prefix)
    if len(typed) != 1 or has_wildcard(typed[0]):
        return []
    pattern = re.compile(f" ({re.escape(typed[0])}[^ ]*)")
    criteria = Criteria(prefix, scope)
    counts: Counter[str] = Counter()
    firsts: dict[str, tuple[Candidate, Role]] = {}
    ids = Entry.objects.filter(document=document).order_by("id").values_list("id", flat=True)
    for batch in batches(ids):
        for _, candidate in sorted(candidates(criteria, batch).items()):
            for role, strand in candidate.content.strands.items():
                counts.update(words := pattern.findall(strand.text, 0, strand.own))
                for word in words:
                    firsts.setdefault(word, (candidate, role))
    commonest = counts.most_common(count)
    passages = fetching.passages((document, n) for w, _ in commonest for n in firsts[w][0].sources)
    return [(_spelling(word, *firsts[word], passages, folding), n) for word, n in commonest]


def _spelling(
    word: str,
    candidate: Candidate,
    role: Role,
    passages: Mapping[fetching.Key, Passage],
    folding: Folding,
) -> str:
    flow = Flow([passages[candidate.document, n] for n in candidate.sources], role, PREFERRED)
    excerpt = Excerpt(flow, candidate.passage, folding)
    start = excerpt.words.text.index(f" {word} ")
    return excerpt.context(start, start + 1 + len(word)).match
