"""Which slug is a collection's. One that was given out never comes to mean another."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import chain, count, groupby
from operator import itemgetter
from typing import NamedTuple

from django.utils import timezone
from django.utils.text import slugify

from edition.collections.gathering import Gathered, plain_title
from edition.collections.models import Content, Slug
from edition.source.metadata.collections import Kind

_LONGEST = 60
# After /iiif/collections/, these belong to a document that is called "collections".
_RESERVED = ("manifest", "viewer")


class _Overlap(NamedTuple):
    share: float
    """Of the documents that either has."""
    new: Gathered
    old: Slug


class Slugs:
    def __init__(self) -> None:
        self._known = {each.slug: each for each in Slug.objects.order_by("slug")}
        # Single documents have come and gone without a word to the slugs.
        contents = Content.objects.order_by("collection").values_list("collection", "document")
        for slug, rows in groupby(contents.iterator(), itemgetter(0)):
            self._known[slug].documents = sorted(id for _, id in rows)
        self._free = dict(self._known)
        self._given: dict[Gathered, Slug] = {}

    def give(self, collections: Sequence[Gathered]) -> dict[Gathered, str]:
        """And record them. A series of one volume gets none, unless it had one."""
        overlaps = sorted(self._overlaps(collections), key=lambda each: -each.share)
        self._pair(overlaps, lambda o: o.old.key == _key(o.new))
        self._pair(overlaps, lambda o: o.old.name == _name(o.new))
        in_use = {old.key: old for old in self._free.values() if not old.removed_on}
        same = (
            _Overlap(0, new, in_use[key]) for new in collections if (key := _key(new)) in in_use
        )
        # A book or a corpus is known by its texts, as a document is, and any other by its name.
        self._pair(overlaps, lambda o: o.share > 0.5 and _are_both_in_files(o))
        self._pair(list(same), lambda o: True)
        for new in collections:
            if new not in self._given and (new.kind is not Kind.SERIES or len(new.members) > 1):
                self._given[new] = self._new_slug(new)
        self._save([o for o in overlaps if o.share > 0.5 and o.new in self._given])
        return {new: self._given[new].slug for new in collections if new in self._given}

    def _overlaps(self, collections: Sequence[Gathered]) -> Iterator[_Overlap]:
        holders = defaultdict(list)
        for old in self._known.values():
            for id in old.documents:
                holders[id].append(old)
        for new in collections:
            for old, shared in Counter(o for id in new.documents for o in holders[id]).items():
                yield _Overlap(
                    shared / (len(new.documents) + len(old.documents) - shared), new, old
                )

    def _pair(self, overlaps: list[_Overlap], when: Callable[[_Overlap], bool]) -> None:
        for overlap in overlaps:
            if overlap.new not in self._given and overlap.old.slug in self._free and when(overlap):
                self._given[overlap.new] = self._free.pop(overlap.old.slug)

    def _new_slug(self, new: Gathered) -> Slug:
        titles = [each.title for each in ([new] if new.kind.is_in_file else new.lineage)]
        name = slugify(" ".join(titles).replace("–", "-").replace("/", "-"), allow_unicode=True)
        if len(name) > _LONGEST:
            name = name[: _LONGEST + 1].rpartition("-")[0] or name[:_LONGEST]
        names = chain([name := name or "collection"], (f"{name}-{number}" for number in count(2)))
        slug = next(each for each in names if each not in self._known and each not in _RESERVED)
        return self._known.setdefault(slug, Slug(slug))

    def _save(self, alike: list[_Overlap]) -> None:
        """One that is gone leads to a collection that has taken over most of its documents."""
        changed = []
        for new, old in self._given.items():
            now = Slug(old.slug, new.kind, new.title, _name(new), _key(new), sorted(new.documents))
            changed += [now] * (_fields(now) != _fields(old))
        # Not to one that had them all along, such as the collection around it.
        heirs = {
            overlap.old.slug: self._given[overlap.new].slug
            for overlap in reversed(alike)
            if set(overlap.old.documents).isdisjoint(self._given[overlap.new].documents or ())
        }
        for old in self._free.values():
            if not old.removed_on:
                old.removed_on, old.leads_to = timezone.now().date(), heirs.get(old.slug, "")
                changed.append(old)
        fields = list(_fields(Slug()))
        Slug.objects.bulk_create(
            changed, 500, update_conflicts=True, unique_fields=["slug"], update_fields=fields
        )


def forget_titles(purged: Collection[str]) -> None:
    """Of the collections that are gone and had one of these documents."""
    for old in Slug.objects.exclude(removed_on=None):
        if not set(purged).isdisjoint(old.documents):
            Slug.objects.filter(slug=old.slug).update(title="")


def _fields(slug: Slug) -> dict[str, object]:
    return {f.name: getattr(slug, f.name) for f in Slug._meta.concrete_fields if not f.primary_key}


def _are_both_in_files(overlap: _Overlap) -> bool:
    return overlap.new.kind.is_in_file and Kind(overlap.old.kind).is_in_file


def _name(collection: Gathered) -> str:
    return digest(collection.kind.value, [plain_title(each.title) for each in collection.lineage])


def _key(collection: Gathered) -> str:
    return digest(_name(collection), collection.mark)


def digest(*parts: object) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:32]
