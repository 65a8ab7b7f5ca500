"""Pairing the records of an ingest with the addresses that were given before.

Content decides first, then the name, and the id or the position last. Each step sees only what
the steps before it have left, so that an unchanged record costs one look-up.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping

from entities.identity.candidates import Candidates
from entities.identity.evidence import Evidence, are_in_two_documents, have_one_id
from entities.identity.likeness import CORRECTED_NAME
from entities.identity.profiles import Listed

Fit = Callable[[Listed, Listed], bool]


class Matching:
    def __init__(
        self, published: Mapping[str, Listed], gone: Mapping[str, Listed], new: Iterable[Listed]
    ) -> None:
        """The first two are by path. What finds no partner stays in these three attributes."""
        self.published, self.gone, self.new = dict(published), dict(gone), dict.fromkeys(new)
        self.paths: dict[Listed, str] = {}
        self.renamed: dict[str, str] = {}
        """For each list that is no more, the file that has taken over its records."""
        self.evidence = Evidence()
        self._earlier = published
        self._files = {record.file for record in self.new}

    def as_read_again(self) -> None:
        """The files are the same, though this release may make other things of them."""
        self._join(self.published, lambda r: (r.place, r.kind, r.position, r.xml_id), self._is_akin)
        self._join(self.published, lambda r: (r.place, r.kind, r.id))

    def by_content(self) -> None:
        published = self.published
        self._join(published, lambda r: (r.profile, r.kind, r.place, r.id))
        # A record that only points to another may have left its content to that one.
        self._join(published, _standing, lambda _, new: new.has_telling_id and new.is_nameless)
        self._join(published, lambda r: (r.profile, r.kind, r.place), _is_named)
        self._join(published, lambda r: (r.profile, r.kind, r.id), _may_move)
        self._join(
            published,
            lambda r: (r.profile, r.kind),
            lambda old, new: _is_named(old, new) and _may_move(old, new),
        )
        labels = Counter((old.place, old.label) for old in published.values())
        self._join(published, _standing, lambda old, new: self._is_kept(old, new, labels))
        self._join(self.gone, lambda r: (r.profile, r.kind, r.document, r.xml_id))
        self._by_likeness()
        if self._follow_lists():
            self._by_likeness()

    def by_id(self) -> None:
        """What is left keeps the address of its `xml:id`, unless the ids have been dealt anew."""
        if not (self.published and self.new):
            return
        ids = {(self._renamed(old).place, old.id) for old in self._earlier.values()}
        renumbered = {
            new.place
            for new, path in self.paths.items()
            if path in self._earlier
            and self._earlier[path].xml_id != new.xml_id
            and (new.place, new.xml_id) in ids
        }
        self._join(
            self.published,
            lambda r: (r.place, r.kind, r.id),
            lambda old, new: (
                bool(old.xml_id) and (old.has_telling_id or new.place not in renumbered)
            ),
        )

    def pair(self, path: str, record: Listed) -> None:
        self.published.pop(path, None)
        self.gone.pop(path, None)
        self.new.pop(record, None)
        self.paths[record] = path

    def _join(
        self, olds: Mapping[str, Listed], key: Callable[[Listed], Hashable], fits: Fit | None = None
    ) -> None:
        """Pair those that have the same key. Where several have it, in their order."""
        if not (olds and self.new):
            return
        waiting = defaultdict(list)
        for path, old in sorted(olds.items(), key=lambda item: item[1].position or 0)[::-1]:
            waiting[key(old)].append(path)
        for new in list(self.new):
            if (paths := waiting.get(key(new))) and (not fits or fits(olds[paths[-1]], new)):
                self.pair(paths.pop(), new)

    def _is_akin(self, old: Listed, new: Listed) -> bool:
        return old.id == new.id or bool(self.evidence.likeness(old, new).name)

    def _is_kept(self, old: Listed, new: Listed, labels: Counter[tuple[str, str]]) -> bool:
        """It has only been added to, perhaps with what a deleted duplicate had."""
        if not (new.has_telling_id or (new.xml_id and labels[old.place, old.label] == 1)):
            return False
        name, _, conflicts = self.evidence.likeness(old, new)
        is_alike = name >= CORRECTED_NAME and (old.has_telling_id or old.label == new.label)
        return is_alike and not conflicts

    def _by_likeness(self) -> None:
        olds = self.published | self.gone
        if not (olds and self.new):
            return
        evidence, ranked = self.evidence, []
        candidates = Candidates(self.new, evidence)
        for path, old in olds.items():
            fits = evidence.continues if path in self.published else evidence.returns
            for new in candidates.like(old):
                if fits(old, new):
                    ranked.append((self._rank(old, new, path in self.gone), path, new))
        for _, path, new in sorted(ranked, key=lambda pair: pair[:2]):
            if new in self.new and (path in self.published or path in self.gone):
                self.pair(path, new)

    def _rank(self, old: Listed, new: Listed, is_gone: bool) -> tuple[int, ...]:
        """The best is the least."""
        ours, theirs = self.evidence.traits(old), self.evidence.traits(new)
        return (
            -self.evidence.likeness(old, new).score,
            is_gone,
            old.place != new.place,
            -len(ours.words & theirs.words),
            not have_one_id(old, new),
            len(ours.years.items() ^ theirs.years.items()),
            len(ours.words ^ theirs.words),
            abs((old.position or 0) - (new.position or 0)),
        )

    def _follow_lists(self) -> bool:
        """Take the rest of a list to be where half of it or more has gone."""
        sizes = Counter(old.file for old in self._earlier.values() if old.file not in self._files)
        moves = Counter(
            (old.file, new.file)
            for new, path in self.paths.items()
            if (old := self._earlier.get(path)) and old.file and new.file and old.file in sizes
        )
        self.renamed = {old: new for (old, new), count in moves.items() if 2 * count >= sizes[old]}
        for olds in (self.published, self.gone):
            olds.update({path: self._renamed(old) for path, old in olds.items()})
        return bool(self.renamed)

    def _renamed(self, old: Listed) -> Listed:
        return old._replace(file=self.renamed[old.file]) if old.file in self.renamed else old


def _standing(record: Listed) -> Hashable:
    """Without its kind, which an editor may correct."""
    return record.place, record.id


def _is_named(old: Listed, new: Listed) -> bool:
    return not new.is_nameless


def _may_move(old: Listed, new: Listed) -> bool:
    return not are_in_two_documents(old, new)
