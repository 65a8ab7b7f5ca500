"""A document's title and subtitle."""

import re
from typing import NamedTuple

from edition.formats.tei.header.lookup import Header
from edition.formats.tei.header.manuscripts import short_title
from edition.formats.tei.prose import has_own_words, prose
from edition.formats.xml import TEI, Element

_SUBTITLES = ("sub", "subtitle", "subordinate")
_OF_SERIES = ("collection", "series", "s")
_RANKS = {"main": 0, "": 1, "full": 1, "proper": 1, **dict.fromkeys(_SUBTITLES, 3)}
_CATALOGUE = re.compile(r"[ck]at[aá]log|handlist|inventory of|database|union list", re.IGNORECASE)


class Titles(NamedTuple):
    title: str = ""
    subtitle: str = ""
    element: Element | None = None


def read_titles(header: Header, has_text: bool, manuscript: Element | None = None) -> Titles:
    """A manuscript that has only the title of its catalogue is called by its shelf mark."""
    # Without one of its own, it has that of its source.
    stated = (header.all(path) for path in ("fileDesc/titleStmt/title", "titleStmt/title"))
    worded = ([title for title in each if _has_words(title)] for each in stated)
    titles = sorted(next(filter(None, worded), []), key=_rank)
    found = _proper(titles) if titles else Titles()
    if titles and not _is_of_series(titles[0]) and (has_text or not _CATALOGUE.search(found.title)):
        return found
    mark = "" if manuscript is None else short_title(manuscript)
    return Titles(mark, found.title) if mark and mark not in found.title else found


def _has_words(title: Element) -> bool:
    return bool((title.text or "").strip() or prose(title))


def _rank(title: Element) -> tuple[bool, int]:
    is_of_whole = _is_of_series(title) or title.get("level") == "j"
    return is_of_whole, _RANKS.get(title.get("type", ""), 2)


def _is_of_series(title: Element) -> bool:
    return title.get("level") == "s" or title.get("type") in _OF_SERIES


def _proper(titles: list[Element]) -> Titles:
    proper = titles[0]
    parts = list(filter(prose, proper.iterchildren(TEI + "title")))
    subtitles = [part for part in parts if part.get("type") in _SUBTITLES]
    if parts and not has_own_words(proper) and len(parts) == len(proper.findall("*")):
        proper, *subtitles = sorted(parts, key=_rank)
    title = prose(proper, subtitles).rstrip(" :;,") if subtitles else prose(proper)
    subtitle = ". ".join(map(prose, subtitles)) or next(
        (prose(other) for other in titles[1:] if other.get("type") in _SUBTITLES), ""
    )
    # A label often has commas where the title has ends of lines.
    labels = (prose(other) for other in titles[1:] if other.get("type") == "label")
    title = next((label for label in labels if _words(label) == _words(title)), title)
    return Titles(title, subtitle, proper)


def _words(title: str) -> list[str]:
    return re.findall(r"\w+", title.casefold())
