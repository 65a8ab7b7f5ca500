"""The lines of `[roles]` that fit nothing in the site."""

from collections.abc import Iterator
from contextlib import suppress

from django.conf import settings
from msgspec import MsgspecError, msgpack

from bifolium.config.file import FILE_NAME, SettingsFile
from bifolium.config.values import guess
from edition.formats.tei.elements import ASIDES, BLOCKS
from edition.models import Document, Page, Passage
from edition.source.labels import Label, parse_label, region_type
from edition.source.pages import descend
from edition.source.passages import Tag
from edition.source.roles import overridden_role
from edition.storage.database import one_moment


def unused_roles() -> list[str]:
    """A warning for each."""
    roles = settings.SITE.roles
    if not (roles and Document.objects.exists()):
        return []
    unused, seen = list(roles), set[Label]()
    with one_moment():
        for labels in _labels_by_document():
            new = labels - seen
            seen |= new
            unused = [k for k in unused if not any(overridden_role(n, {k: roles[k]}) for n in new)]
            if not unused:
                break
    names = {
        name
        for label in seen
        for name in (label.type, str(Label(label.type, label.subtype)), region_type(label))
        if name
    }
    file = SettingsFile(settings.SITE.home / FILE_NAME)
    return [
        f"{file.place(key, 'roles')}: roles: nothing in the site has the label {key!r}"
        + guess(key, names)
        for key in unused
    ]


def _labels_by_document() -> Iterator[set[Label]]:
    """They are kept, so that a line that fits nothing does not make each ingest read all pages."""
    path, kept = settings.SITE.derived / "labels", {}
    with suppress(OSError, MsgspecError):
        kept = msgpack.decode(path.read_bytes(), type=dict[str, set[Label]])
    ids = dict(Document.objects.values_list("version", "id"))
    found = {version: labels for version, labels in kept.items() if version in ids}
    try:
        yield from list(found.values())
        for version in sorted(ids.keys() - found.keys()):
            found[version] = set(filter(None, _labels(ids[version])))
            yield found[version]
    finally:
        if found != kept:
            with suppress(OSError):
                path.parent.mkdir(exist_ok=True)
                path.write_bytes(msgpack.encode(found))


def _labels(id: str) -> Iterator[Label | None]:
    """Those of a document's zones, and the types of its blocks and notes."""
    for page in Page.objects.filter(document=id).only("packed_zones").iterator(100):
        yield from (zone.label for zone, _ in descend(page.zones))
    for passage in Passage.objects.filter(document=id).only("packed_markup").iterator(100):
        for tag in passage.markup.events:
            if isinstance(tag, Tag) and (tag.name in BLOCKS or tag.name in ASIDES):
                yield parse_label(*(tag.attributes.get(n, "") for n in ("type", "subtype", "n")))
