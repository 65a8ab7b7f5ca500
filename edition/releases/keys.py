"""A released unit is found by its key, which a later Bifolium may make otherwise."""

from edition.releases.models import ReleasedUnit
from edition.storage.database import update_rows
from edition.text.references import reference_key


def refresh_keys() -> None:
    """For an upgrade."""
    keys = ReleasedUnit.objects.values_list("id", "ref", "key").iterator()
    stale = [(new, id) for id, ref, key in keys if (new := reference_key(ref)) != key]
    update_rows(ReleasedUnit, ["key"], stale)
