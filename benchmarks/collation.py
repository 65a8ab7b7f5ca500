"""Collating three long witnesses, by the real command."""

from collections.abc import Iterator
from pathlib import Path
from random import Random
from time import perf_counter

from tests.edition.collation.collating import paragraphs, prose, recognised
from tests.edition.formats.pagefiles import lay_out
from tests.sites import Installation, tei

_VOCABULARY = 8_000
_CHANGED = 0.05
_IN_A_LINE, _ON_A_PAGE = 10, 300


def write_witnesses(folder: Path, length: int, as_alto: bool) -> list[Path]:
    """Each differs from their common source in one word of twenty."""
    rng = Random(0)
    source, paths = prose(rng, length, _VOCABULARY), []
    for name in "abc":
        words = list(_copied(rng, source))
        files = dict(_pages(words)) if as_alto else {f"{name}.xml": tei(paragraphs(words))}
        paths.append(lay_out(folder / name, files))
    return paths


def collate_seconds(site: Installation, witnesses: list[Path], out: Path) -> float:
    start = perf_counter()
    site.run("collate", *witnesses, "-o", out)
    return perf_counter() - start


def _copied(rng: Random, source: list[str]) -> Iterator[str]:
    for word in source:
        if rng.random() < _CHANGED:
            other = rng.choice(source)
            yield from rng.choice([[], [other], [word, other], [word.title()]])
        else:
            yield word


def _pages(words: list[str]) -> Iterator[tuple[str, str]]:
    for start in range(0, len(words), _ON_A_PAGE):
        page = words[start : start + _ON_A_PAGE]
        lines = (" ".join(page[n : n + _IN_A_LINE]) for n in range(0, len(page), _IN_A_LINE))
        yield f"f{start // _ON_A_PAGE + 1}.xml", recognised(*lines)
