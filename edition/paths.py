"""The paths of documents, pages and entities, of which one answer may have thousands."""

from collections.abc import Sequence
from functools import lru_cache
from urllib.parse import quote

from django.urls import get_script_prefix, reverse
from django.utils.http import RFC3986_SUBDELIMS


def path_of(route: str, *arguments: str) -> str:
    """What `reverse` gives, several times as quickly."""
    return path_under(get_script_prefix(), route, arguments)


def path_under(prefix: str, route: str, arguments: Sequence[str]) -> str:
    """For a caller that has the script prefix, since asking for it takes most of the time."""
    return _pattern(route, len(arguments), prefix).format(*map(_quoted, arguments))


@lru_cache(maxsize=256)
def _quoted(argument: str) -> str:
    return quote(argument, f"{RFC3986_SUBDELIMS}/~:@")


@lru_cache(maxsize=64)
def _pattern(route: str, count: int, prefix: str) -> str:
    return reverse(route, args=["\0"] * count).replace("%00", "{}")
