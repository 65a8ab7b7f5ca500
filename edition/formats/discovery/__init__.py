"""From the paths that an editor names to the sources in them, without reading any in full."""

from collections.abc import Sequence
from pathlib import Path

from edition.formats.discovery.findings import Discovery
from edition.formats.discovery.pagesets import page_sources
from edition.formats.discovery.tei_sources import tei_sources
from edition.formats.discovery.walking import Walk
from edition.formats.discovery.web_pages import missed_pages

__all__ = ["Discovery", "discover"]


def discover(paths: Sequence[Path], scratch: Path, passed_over: Sequence[Path] = ()) -> Discovery:
    """The sources in these files, folders and zips. Zips are unpacked under `scratch`."""
    discovery = Discovery()
    walk = Walk(discovery, scratch, passed_over)
    for path in paths:
        walk.take(path)
    files = list(walk.files.values())
    discovery.notices += missed_pages(files, walk.web_pages)
    texts = tei_sources(files, discovery.notices)
    discovery.sources = [*texts, *page_sources(files, texts, discovery)]
    return discovery
