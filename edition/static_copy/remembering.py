"""The edition stands still while it is exported, so one page may use what another has looked up.

On a server these functions are just called.
"""

from collections.abc import Callable, Collection, Hashable
from functools import lru_cache, wraps
from typing import Any, TypeVar, cast

from edition.static_copy.state import forgetters, static_copy

Function = TypeVar("Function", bound=Callable[..., Any])
Key = TypeVar("Key", bound=Hashable)
Row = TypeVar("Row")
Fetch = Callable[[Collection[Key]], dict[Key, Row]]


def unchanging(function: Function) -> Function:
    """For what the pages of one document have in common. Only the last few answers are kept."""
    recall = lru_cache(maxsize=4)(function)
    forgetters.append(recall.cache_clear)

    @wraps(function)
    def remembered(*arguments: Hashable) -> Any:
        return (recall if static_copy() else function)(*arguments)

    return cast("Function", remembered)


def unchanging_rows(most: int) -> Callable[[Fetch[Key, Row]], Fetch[Key, Row]]:
    """For a function that fetches rows by their keys. It is asked only for those not yet known."""

    def decorate(fetch: Fetch[Key, Row]) -> Fetch[Key, Row]:
        known: dict[Key, Row] = {}
        forgetters.append(known.clear)

        @wraps(fetch)
        def remembered(keys: Collection[Key]) -> dict[Key, Row]:
            if not static_copy():
                return fetch(keys)
            if len(known) > most:
                known.clear()
            if missing := [key for key in keys if key not in known]:
                known.update(fetch(missing))
            return {key: known[key] for key in keys if key in known}

        return remembered

    return decorate
