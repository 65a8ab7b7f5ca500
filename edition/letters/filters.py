"""Narrowing the library to the letters of a correspondent."""

from typing import NamedTuple, Self

from django.db.models import Case, Count, F, Min, Q, QuerySet, When
from django.http import HttpRequest
from django.urls import reverse

from edition.models import Correspondent, Document
from edition.source.metadata.letters import RECEIVED, SENT
from edition.static_copy.remembering import unchanging
from edition.storage.alphabet import readers_alphabet

_PARAMETERS = {SENT: "sender", RECEIVED: "recipient"}
# More would make the library slow to load. Any other is reached from that person's page.
_MOST_OFFERED = 500


class Correspondents(NamedTuple):
    """Each is an entity's path or a name, or is empty."""

    correspondent: str
    sender: str
    recipient: str

    @classmethod
    def of(cls, request: HttpRequest) -> Self | None:
        values = [request.GET.get(name, "").strip()[:500] for name in cls._fields]
        return cls(*values) if any(values) else None

    def narrow(self, documents: QuerySet[Document]) -> QuerySet[Document]:
        for value, action in zip(self, (Q(), Q(action=SENT), Q(action=RECEIVED)), strict=True):
            if value:
                documents = documents.filter(id__in=_named(value).filter(action).values("document"))
        return documents

    @property
    def labels(self) -> dict[str, str]:
        """What a reader calls each that is chosen."""
        return {
            name: _named(value).aggregate(least=Min("label"))["least"] or value
            for name, value in self._asdict().items()
            if value
        }


def offered() -> dict[str, str]:
    """The commonest correspondents' names in alphabetical order, by the value that chooses each."""
    alphabet = readers_alphabet()
    return dict(sorted(_commonest(), key=lambda row: (alphabet.filed(row[1]), row[0])))


@unchanging
def _commonest() -> list[tuple[str, str]]:
    value = Case(When(entity="", then=F("label")), default=F("entity"))
    groups = Correspondent.objects.values(value=value).annotate(name=Min("label"), size=Count("*"))
    return list(groups.order_by("-size", "value").values_list("value", "name")[:_MOST_OFFERED])


def library_url(action: str, entity: str) -> str:
    return reverse("edition:library", query={_PARAMETERS[action]: entity, "sort": "date"})


def _named(value: str) -> QuerySet[Correspondent]:
    return Correspondent.objects.filter(Q(entity=value) | Q(label=value))
