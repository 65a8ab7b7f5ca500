"""The links and pictures in frozen HTML, which belongs to no one release and to no one address."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from urllib.parse import unquote

from django.conf import settings
from django.urls import get_script_prefix, set_script_prefix
from django.utils.safestring import SafeString, mark_safe

from edition.display.references import target_of
from edition.models import Passage
from edition.releases.models import Release
from edition.source.passages import Tag
from edition.storage.copies import Copies
from edition.storage.database import batches

# These paths are spelt out, as they were when the HTML was frozen. Its text has no bare < or >.
_LINK = re.compile(r'(<a [^>]*?) href="/documents/([^/"]+)/([^"]*)"')
_PICTURE = re.compile(r'<img src="/(iiif/images/([^/"]+)/[^>]*)>')


@contextmanager
def from_the_root() -> Iterator[None]:
    """Addresses are made without the path of `base_url`, which may change."""
    prefix = get_script_prefix()
    set_script_prefix("/")
    try:
        yield
    finally:
        set_script_prefix(prefix)


def pointers(rows: Iterable[Passage]) -> Iterator[tuple[str, str]]:
    """The file, if it is another, and the `xml:id` that each cross-reference names."""
    for row in rows:
        # Most passages have none, and need not be unpacked.
        for event in row.markup.events if b"target" in bytes(row.packed_markup) else ():
            if isinstance(event, Tag) and "#" in (target := target_of(event)):
                file, _, anchor = target.partition("#")
                yield file, anchor


def within(release: Release, html: str) -> SafeString:
    """With links that stay in the release. What was withdrawn is neither linked nor shown."""
    base, copies = release.get_absolute_url(), Copies(settings.SITE.files)
    ids = release.states.filter(withdrawn_on=None).values_list("document", flat=True)
    named = {unquote(link[2]) for link in _LINK.finditer(html)}
    present = {id for batch in batches(named) for id in ids.filter(document__in=batch)}

    def link(found: re.Match[str]) -> str:
        href = f' href="{base}documents/{found[2]}/{found[3]}"'
        return found[1] + href * (unquote(found[2]) in present)

    def picture(found: re.Match[str]) -> str:
        return f'<img src="{get_script_prefix()}{found[1]}>' * copies.path(found[2]).is_file()

    return mark_safe(_PICTURE.sub(picture, _LINK.sub(link, html)))
