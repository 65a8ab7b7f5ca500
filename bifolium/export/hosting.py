"""Making the views behave as if the site stood where the copy is going to."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from urllib.parse import unquote, urlsplit

from django.conf import settings
from django.urls import get_script_prefix, set_script_prefix
from django.utils.encoding import iri_to_uri
from msgspec import structs

from bifolium.export.problems import ExportError
from bifolium.languages.activation import in_language
from edition.static_copy.state import StaticCopy, writing
from iiif.ids import as_uri

# Each would be spelt in one way in HTML and in another in JSON or RDF.
_UNFIT = re.compile(r"""["#%&'<>?\[\\\]]|//""")


def public_url(typed: str) -> str:
    """In the one spelling that every id of the copy begins with. It has no last slash."""
    parts = urlsplit(as_uri(typed.strip()) if typed.isascii() else _with_ascii_host(typed))
    path = unquote(parts.path).rstrip("/")
    is_bare = not (parts.query or parts.fragment or "@" in parts.netloc or _UNFIT.search(path))
    if not (parts.scheme in ("http", "https") and "://" in typed and is_bare):
        raise ExportError(
            f"--base-url cannot be {typed}. Give the address at which readers will find the"
            " folder, such as https://example.org/edition, with no sign such as ?, # or & in it."
        )
    return f"{parts.scheme}://{parts.netloc}{iri_to_uri(path)}"


def _with_ascii_host(typed: str) -> str:
    try:
        host = urlsplit(typed).netloc
        return as_uri(typed.replace(host, host.encode("idna").decode(), 1))
    except ValueError:
        return ""


@contextmanager
def published_at(base_url: str, copy: StaticCopy) -> Iterator[None]:
    """The copy asks no other host for anything, so its maps draw their own coasts."""
    path, prefix = urlsplit(base_url).path, get_script_prefix()
    changed = {
        "SITE": structs.replace(settings.SITE, base_url=base_url, map_tiles=""),
        "FORCE_SCRIPT_NAME": unquote(path) or None,
        "STATIC_URL": f"{path}/static/",
    }
    before = {name: getattr(settings, name) for name in changed}
    # This completes the catalogues.
    for code in settings.SITE.offered_languages:
        with in_language(code):
            pass
    _apply(changed, f"{unquote(path)}/")
    try:
        with writing(copy):
            yield
    finally:
        _apply(before, prefix)


def _apply(values: Mapping[str, object], prefix: str) -> None:
    set_script_prefix(prefix)
    for name, value in values.items():
        setattr(settings, name, value)
