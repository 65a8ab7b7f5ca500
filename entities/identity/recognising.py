"""Deciding, for each record of an ingest, which of the addresses given so far is its own."""

from collections import defaultdict
from collections.abc import Container, Mapping, Sequence

from entities.identity.candidates import Candidates
from entities.identity.matching import Matching
from entities.identity.profiles import Listed
from entities.identity.rows import Row
from entities.records import Record

# A record is compared with so many others of its id, of which a large site may have thousands.
_MOST_NAMESAKES = 50


class Recognition:
    def __init__(
        self,
        rows: Mapping[str, Row],
        records: Mapping[Listed, Record],
        documents: Container[str],
        is_read_again: bool,
    ) -> None:
        """`records` are all that `documents` now have, where "" stands for the shared lists."""
        self._rows, self._records = rows, records
        self.copies: dict[Listed, Listed] = {}
        """Each with the record that it is a copy of."""
        self.restored: set[str] = set()
        """The addresses that go back to the record that another had replaced."""
        published, gone = {}, {}
        for path, row in rows.items():
            if row.is_held and row.holder.document in documents:
                published[path] = row.holder
            elif row.is_gone and row.holder.place:
                gone[path] = row.holder
        # A copy takes over an address only from a holder that has gone.
        known = {c: path for path in published for c in rows[path].copies if c in records}
        self.matching = matching = Matching(published, gone, (r for r in records if r not in known))
        if is_read_again:
            matching.as_read_again()
        matching.by_content()
        self._restore()
        for copy, path in known.items():
            if path in matching.published:
                matching.pair(path, copy)
            else:
                matching.new[copy] = None
        matching.by_id()
        self._find_copies(known)
        self._reclaim()

    def _restore(self) -> None:
        matching = self.matching
        formers = [(path, old) for path, row in self._rows.items() for old in row.former]
        if not (formers and matching.new):
            return
        holders = {path: record for record, path in matching.paths.items()}
        candidates = Candidates(matching.new, matching.evidence)
        for path, former in formers:
            # A record of a document that this ingest leaves alone has to stay where it is.
            if self._rows[path].is_held and not (path in matching.published or path in holders):
                continue
            unpaired = (new for new in candidates.like(former) if new in matching.new)
            if back := next((n for n in unpaired if matching.evidence.returns(former, n)), None):
                if replacement := holders.get(path):
                    del matching.paths[replacement]
                    matching.new[replacement] = None
                matching.pair(path, back)
                self.restored.add(path)

    def _find_copies(self, known: Mapping[Listed, str]) -> None:
        paths, new = self.matching.paths, self.matching.new
        if len({record.file for record in self._records if record.file}) < 2:
            return
        holders = {path: record for record, path in paths.items()}
        namesakes = defaultdict(list)
        for record in paths:
            namesakes[record.document, record.kind, record.id, record.label].append(record)
        for record in [record for record in new if record.file]:
            others = namesakes["", record.kind, record.id, record.label]
            earlier = holders.get(known.get(record, ""))
            for other in (*filter(None, [earlier]), *others[:_MOST_NAMESAKES]):
                if other.file and _is_copy(self._records[record], self._records[other]):
                    self.copies[record] = other
                    del new[record]
                    break
            else:
                others.append(record)

    def _reclaim(self) -> None:
        """A record is back where it was, and its address has led to its duplicate meanwhile."""
        matching = self.matching
        left = {
            (row.holder.place, row.holder.kind, row.holder.id): path
            for path, row in self._rows.items()
            if row.successor and path not in self.restored
        }
        for new in list(matching.new) if left else ():
            path = left.get((new.place, new.kind, new.id))
            if path and matching.evidence.returns(self._rows[path].holder, new):
                matching.pair(path, new)


def _is_copy(one: Record, other: Record) -> bool:
    """They have one name, and agree wherever both say something."""
    pairs = zip(substance(one), substance(other), strict=True)
    return one.label == other.label and all(a == b or not a or not b for a, b in pairs)


def substance(record: Record) -> Sequence[object]:
    facts = [(fact.name, fact.text, fact.date) for fact in record.facts]
    return record.authorities + record.aliases, facts, record.notes, record.point, record.category
