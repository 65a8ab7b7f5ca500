"""A column that is compressed in the database."""

from typing import Any

from django.db import models

from edition.source.compression import compressed, expanded


class CompressedField(models.BinaryField):
    """What is written or read in plain SQL has to be compressed or expanded there."""

    def from_db_value(self, value: bytes | memoryview | None, *_: object) -> bytes | None:
        return None if value is None else expanded(value)

    def get_prep_value(self, value: Any) -> Any:
        return None if value is None else compressed(bytes(value))
