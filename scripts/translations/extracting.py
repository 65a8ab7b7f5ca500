"""Every message that the templates and the Python mark."""

import re
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path

from babel.messages import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from django.utils.translation.template import templatize

from edition.source.messages import LIST

ROOT = Path(__file__).parents[2]

_PACKAGES = ("bifolium", "edition", "entities", "iiif")
_KEYWORDS = DEFAULT_KEYWORDS | {
    "gettext_noop": None,
    "pgettext_noop": DEFAULT_KEYWORDS["pgettext"],
    **{
        f"{name}_lazy": DEFAULT_KEYWORDS[name]
        for name in ("gettext", "ngettext", "npgettext", "pgettext")
    },
}


def source_messages() -> Catalog:
    found = Catalog()
    for path, code in _sources():
        file = BytesIO(code.encode())
        marked = extract("python", file, _KEYWORDS, ["Translators:"], strip_comment_tags=True)
        for _, message, comments, context in marked:
            place = path.relative_to(ROOT).as_posix(), 0
            found.add(message, locations=[place], auto_comments=comments, context=context)
    return found


def _sources() -> Iterator[tuple[Path, str]]:
    """Each as Python. Babel takes only a literal for a context, and no indented template."""
    for path in sorted(path for name in _PACKAGES for path in (ROOT / name).rglob("*.py")):
        if "gettext" in (code := path.read_text(encoding="utf-8")):
            yield path, re.sub(r"\bLIST,", f"{LIST!r},", code)
    for path in sorted((ROOT / "templates").rglob("*.html")):
        yield path, re.sub(r"(?m)^[ \t]+", "", templatize(path.read_text(encoding="utf-8")))
