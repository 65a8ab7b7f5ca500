"""HTML that is not hOCR is passed over in silence, unless it stands where a page should."""

import re
from pathlib import Path

from edition.formats.discovery.findings import Found
from edition.formats.discovery.walking import OTHER_XML
from edition.source.problems import Notice

_DETAIL = "it is named like the pages beside it, but is not hOCR, so it was left out"


def missed_pages(files: list[Found], web_pages: list[Path]) -> list[Notice]:
    """Such as an empty file, or a server's error page, among `f1.html` and `f3.html`."""
    series = {_series(found.path) for found in files if found.kind == "hocr"}
    return [Notice(OTHER_XML, path, None, _DETAIL) for path in web_pages if _series(path) in series]


def _series(path: Path) -> tuple[Path, str]:
    return path.parent, re.sub(r"[0-9]+[rv]?", "0", path.name)
