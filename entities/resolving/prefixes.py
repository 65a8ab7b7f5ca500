"""The prefix that a project leaves off its keys, as with `key="17"` for `xml:id="pers17"`."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from edition.source.problems import Notice
from entities import warnings
from entities.kinds import KINDS
from entities.resolving.directory import Index

_NEARLY_ALL = 0.75
# To put "pers1" before 7 would make another number of it. Zeros only pad.
_SPLITS_A_NUMBER = re.compile(r"[1-9]\d*$")


class LooseKey(NamedTuple):
    """One that is no record's id."""

    kind: str
    key: str
    prefixes: tuple[str, ...]
    """Each of these would make it the id of a record of its kind."""


def loose_key(key: str, kind: str, *indexes: Index) -> LooseKey:
    prefixes = {
        id.removesuffix(key)
        for index in indexes
        for id in index.ending_in(key)
        if any(kind in ("", entry.kind) for entry in index.by_key[id])
    }
    whole = (p for p in prefixes if p and not (key[0].isdigit() and _SPLITS_A_NUMBER.search(p)))
    return LooseKey(kind, key, tuple(sorted(whole)))


def common_prefixes(keys: Iterable[LooseKey]) -> dict[str, str]:
    """For each kind, the prefix that suits nearly all its keys, unless another does so too."""
    by_kind: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for kind, key, prefixes in keys:
        by_kind[kind][key].update(prefixes)
    chosen = {}
    for kind, options in by_kind.items():
        counts = Counter(prefix for prefixes in options.values() for prefix in prefixes)
        fitting = [p for p, count in counts.items() if count >= _NEARLY_ALL * len(options)]
        # One word may end another by chance. A number can be no `xml:id` as it stands.
        if len(fitting) == 1 and (len(options) > 1 or all(map(str.isdigit, options))):
            chosen[kind] = fitting[0]
    return chosen


def described(prefix: str, kind: str) -> str:
    keys = f"the keys of {KINDS[kind].plural.lower()}" if kind else "keys"
    return f"“{prefix}” is put before {keys}"


def counted(notices: list[Notice]) -> list[Notice]:
    """With one for each prefix that was added, in place of one for each name."""
    added: dict[str, list[Notice]] = defaultdict(list)
    for notice in notices:
        if notice.concern is warnings.PREFIX_ADDED:
            added[notice.detail].append(notice)
    others = [notice for notice in notices if notice.concern is not warnings.PREFIX_ADDED]
    return others + [same[0]._replace(times=len(same)) for same in added.values()]
