"""The paths of documents and entities, of which one page may link to hundreds."""

from functools import lru_cache

from django.urls import get_script_prefix, reverse


def path_of(route: str, argument: str) -> str:
    """As `reverse` gives it, which is slow."""
    return _reversed(get_script_prefix(), route, argument)


@lru_cache(maxsize=20_000)
def _reversed(prefix: str, route: str, argument: str) -> str:
    return reverse(route, args=[argument])
