"""What an address answers when no entity has it."""

from django.http import Http404
from django.utils.translation import gettext

from edition.addresses.responses import GoneError
from entities.authorities import canonical
from entities.models import Address, SameAs, Withdrawal
from entities.records import digest


def follow(path: str) -> tuple[str, bool]:
    """The path that it leads to, and whether it is the same record that is there."""
    row = Address.objects.filter(path=path).first()
    if row is None or not (row.document or row.file):
        # An entity that was known only by an identifier gives way to a record that has that.
        uris = canonical(path.partition("/")[2]), row.record if row else ""
        if holder := next(filter(None, map(holder_of, uris)), ""):
            return holder, False
    if row is None:
        if withdrawal := Withdrawal.objects.filter(digest=digest(path)).first():
            raise GoneError("", withdrawal.day)
        raise Http404(gettext("No person, place, organisation or object has this address."))
    while onward := row.successor or row.merged_into:
        row = Address.objects.get(path=onward)
    if row.is_gone:
        raise GoneError(row.label, row.gone_on)
    return row.path, True


def holder_of(uri: str) -> str:
    """The path of an entity that has this identifier, or ""."""
    holders = SameAs.objects.filter(uri=uri).order_by("entity").values_list("entity", flat=True)
    return holders.first() or ""
