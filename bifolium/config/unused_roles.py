"""The lines of `[roles]` that fit nothing in the site."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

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

# Files among the derived data.
_LABELS, _USERS = "labels", "users-of-roles"

# A document's id and version.
_User = tuple[str, str]


def unused_roles() -> list[str]:
    """A warning for each."""
    roles = settings.SITE.roles
    if not (roles and Document.objects.exists()):
        return []
    users, seen = _known_users(), set[Label]()
    if not (unused := [key for key in roles if key not in users]):
        return []
    with one_moment():
        for user, labels in _labels_by_document():
            new = labels - seen
            seen |= new
            users |= {
                k: user for k in unused if any(overridden_role(n, {k: roles[k]}) for n in new)
            }
            if not (unused := [key for key in unused if key not in users]):
                break
    _keep(_USERS, users)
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


def _known_users() -> dict[str, _User]:
    """For each line, a document that it fitted before, and that is unchanged."""
    users: dict[str, _User] = _kept(_USERS, dict[str, _User])
    documents = Document.objects.filter(id__in=[id for id, _ in users.values()])
    unchanged = set(documents.values_list("id", "version"))
    return {key: user for key, user in users.items() if user in unchanged}


def _labels_by_document() -> Iterator[tuple[_User, set[Label]]]:
    """They are kept, so that a line that fits nothing does not make each ingest read all pages."""
    kept: dict[str, set[Label]] = _kept(_LABELS, dict[str, set[Label]])
    ids = dict(Document.objects.values_list("version", "id"))
    found = {version: labels for version, labels in kept.items() if version in ids}
    try:
        yield from (((ids[version], version), labels) for version, labels in found.items())
        for version in sorted(ids.keys() - found.keys()):
            found[version] = set(filter(None, _labels(ids[version])))
            yield (ids[version], version), found[version]
    finally:
        if found != kept:
            _keep(_LABELS, found)


def _kept(name: str, type: Any) -> Any:
    with suppress(OSError, MsgspecError):
        return msgpack.decode((settings.SITE.derived / name).read_bytes(), type=type)
    return {}


def _keep(name: str, value: object) -> None:
    with suppress(OSError):
        settings.SITE.derived.mkdir(exist_ok=True)
        (settings.SITE.derived / name).write_bytes(msgpack.encode(value))


def _labels(id: str) -> Iterator[Label | None]:
    """Those of a document's zones, and the types of its blocks and notes."""
    for page in Page.objects.filter(document=id).only("packed_zones").iterator(100):
        yield from (zone.label for zone, _ in descend(page.zones))
    for passage in Passage.objects.filter(document=id).only("packed_markup").iterator(100):
        for tag in passage.markup.events:
            if isinstance(tag, Tag) and (tag.name in BLOCKS or tag.name in ASIDES):
                yield parse_label(*(tag.attributes.get(n, "") for n in ("type", "subtype", "n")))
