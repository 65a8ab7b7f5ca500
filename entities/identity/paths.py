"""Spelling the path of a record, and finding one that has never been given."""

import re
from collections.abc import Container

from django.utils.text import slugify

from entities.identity.profiles import Listed
from entities.models import Withdrawal
from entities.records import digest

_MAX_ID = 150
# No path is made of dots alone, and a colon marks an entity that has no record.
_UNFIT = re.compile(r"[\s/\\?#%:]|^\.")


def address(path: str) -> str:
    """As the editor is told of it."""
    return f"/entities/{path}"


def natural_path(record: Listed) -> str:
    """The one that it gets unless another has had it."""
    return _path(record, record.id)


def _path(record: Listed, id: str) -> str:
    folder = f"{record.kind}/{record.document}" if record.document else record.kind
    return f"{folder}/{_UNFIT.sub('-', id)[:_MAX_ID]}"


class FreePaths:
    def __init__(self, given: Container[str]) -> None:
        self._given = given
        self._withdrawn = set(Withdrawal.objects.values_list("digest", flat=True))
        self._numbers: dict[str, int] = {}

    def __contains__(self, path: str) -> bool:
        return path not in self._given and not (self._withdrawn and digest(path) in self._withdrawn)

    def numbered(self, record: Listed) -> str:
        id = record.xml_id or slugify(record.label, allow_unicode=True) or record.kind
        stem = _path(record, id)
        number = self._numbers.get(stem, 2)
        while f"{stem}-{number}" not in self:
            number += 1
        self._numbers[stem] = number
        return f"{stem}-{number}"
