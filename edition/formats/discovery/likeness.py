"""Whether two files hold the same page: they must call it the same, and say the same on it.

Names alone prove nothing, since every book has an `f1`.
"""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path
from typing import TypeVar
from urllib.parse import unquote

from edition.formats.xml import XML_ID, Element, parse
from edition.source.problems import RefusalError
from edition.source.sources import without_suffixes

# Long enough to be rare in another book, short enough to survive an editor's corrections.
_SAMPLE_LETTERS, _AGREEING_SHARE = 12, 1 / 3
_MAX_SAMPLES, _MAX_SAMPLED_PAGES = 60, 5

_T = TypeVar("_T")

_NOT_LETTERS = re.compile(r"[\W_]+")
_RANDOM_PART = re.compile(r"(?<![0-9a-f])(?!0000)[0-9a-f]{8,}")
_POINTERS = ("url", "facs", "corresp", "source", "sameAs", "n", XML_ID)


class Glimpse:
    """What a file calls its pages and what it says, read only when asked for."""

    def __init__(self, path: Path) -> None:
        self.path = path

    @property
    def names(self) -> set[str]:
        """The stems of its own name and of its pages' images."""
        return self._content[0]

    @property
    def marks(self) -> set[str]:
        """The random parts of its ids, which no other page would have."""
        return self._content[1]

    @property
    def lines(self) -> list[str]:
        """Its text, reduced to lower-case letters and digits."""
        return self._content[2]

    @property
    def page_count(self) -> int:
        return self._content[3]

    @cached_property
    def _content(self) -> tuple[set[str], set[str], list[str], int]:
        try:
            root = parse(self.path)
            (references, ids, texts), count = self._read(root), len(root.findall("{*}*/{*}Page"))
        except RefusalError:  # Whoever reads the file reports it.
            references, ids, texts, count = [], [], [], 0
        names = {stem(self.path.name), *map(stem, references)} - {""}
        return names, set(_RANDOM_PART.findall(" ".join(ids))), reduced(texts), count or 1

    def _read(self, root: Element) -> tuple[list[str], list[str], list[str]]:
        """References to images, ids and texts."""
        images = [page.get("imageFilename", "") for page in root.iter("{*}Page")]
        images += [name.text or "" for name in root.iter("{*}fileName")]
        lines = [*root.iter("{*}TextLine")] or [*root.iter("{*}TextRegion")]
        ids = [line.get("ID", line.get("id", "")) for line in lines]
        return images, ids, [_text_of(line) for line in lines]


class TeiGlimpse(Glimpse):
    def _read(self, root: Element) -> tuple[list[str], list[str], list[str]]:
        pages = root.iter("{*}graphic", "{*}pb", "{*}surface", "{*}surfaceGrp")
        references = [page.get(name, "") for page in pages for name in _POINTERS]
        lines = root.iter("{*}zone", "{*}lb", "{*}l")
        ids = [line.get(name, "") for line in lines for name in (XML_ID, "facs", "corresp")]
        return references, ids, ["".join(root.itertext())]


def reduced(texts: Iterable[str]) -> list[str]:
    return [line for text in texts if (line := _NOT_LETTERS.sub("", text.casefold()))]


def _text_of(line: Element) -> str:
    words = [string.get("CONTENT", "") for string in line.iter("{*}String")]
    texts = line.findall("{*}TextEquiv/{*}Unicode") or line.findall("{*}*/{*}TextEquiv/{*}Unicode")
    return "".join(words or [text.text or "" for text in texts])


def stem(reference: str) -> str:
    """The last step of a path or pointer, without suffixes or case."""
    return without_suffixes(re.split(r"[/\\#]", unquote(reference).strip())[-1]).casefold()


def says_the_same(pages: Sequence[Glimpse], others: Iterable[Glimpse]) -> bool:
    """Whether the others have these pages' text, judged on a sample. True if there is none."""
    samples = [
        line[-_SAMPLE_LETTERS:]
        for page in spread([page for page in pages if page.lines], _MAX_SAMPLED_PAGES)
        for line in spread(_telling(page.lines), _MAX_SAMPLES)
    ]
    text = "".join(line for other in others for line in other.lines)
    return sum(sample in text for sample in samples) >= _AGREEING_SHARE * len(samples)


def _telling(lines: list[str]) -> list[str]:
    return [line for line in lines if len(line) >= _SAMPLE_LETTERS] or lines


def spread(items: list[_T], most: int) -> list[_T]:
    return items[:: len(items) // most + 1]
