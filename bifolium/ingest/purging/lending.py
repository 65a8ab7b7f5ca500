"""Finding the copies that a purge must leave, since another source takes a part of them."""

from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from bifolium.models import Accession, Claim


class Lent(NamedTuple):
    """The files of what is purged. A borrower's copy may be of another day, or another path."""

    paths: set[Path]
    copies: set[str]


def files_of(ids: Collection[str], lists: Collection[str]) -> Lent:
    """Before they are taken out. `lists` are the editor's paths."""
    paths = {*Claim.objects.filter(id__in=ids).values_list("path", flat=True), *lists}
    lent = Lent(set(map(Path, paths)), set())
    for accession in Accession.objects.filter(path__in=paths):
        stored = accession.stored
        lent.paths.update(Path(stored.root, name) for name in stored.own_files)
        lent.copies.update(stored.files[name] for name in stored.own_files)
    return lent


def still_borrowed(lent: Lent) -> Iterator[str]:
    """A warning for each."""
    for accession in Accession.objects.defer("packed_notices").order_by("id").iterator():
        stored = accession.stored
        for name in sorted(stored.files.keys() - stored.own_files):
            if (path := Path(stored.root, name)) in lent.paths or stored.files[name] in lent.copies:
                yield (
                    f"The site still has its whole copy of {path}, since {accession.path} takes a"
                    " part of it, which stays published. To erase the rest, take it out of that"
                    " file, or end the borrowing, and ingest the borrower again."
                )
