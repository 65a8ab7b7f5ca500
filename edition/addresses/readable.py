"""What the reading view and its references need of a document, today's or a released one."""

from datetime import date
from typing import Protocol, TypeVar

from django.db.models import Manager

from edition.models import CitableUnit
from edition.source.documents import Heading, Metadata
from edition.source.units import Numbering
from edition.source.versions import Version

AnyUnit = TypeVar("AnyUnit", bound=CitableUnit)
_Unit_co = TypeVar("_Unit_co", bound=CitableUnit, covariant=True)


class Readable(Protocol[_Unit_co]):
    @property
    def title(self) -> str: ...
    @property
    def author(self) -> str: ...
    @property
    def changed_on(self) -> date | None: ...
    @property
    def convention(self) -> str: ...
    @property
    def metadata(self) -> Metadata: ...
    @property
    def contents(self) -> list[Heading]: ...
    @property
    def part_names(self) -> list[str]: ...
    @property
    def numberings(self) -> list[Numbering]: ...
    @property
    def versions(self) -> list[Version]: ...
    @property
    def units(self) -> Manager[_Unit_co]: ...

    def address(self, route: str) -> str:
        """Its own `document`, `go`, `text` or `tei`, as the routes of `edition` are named."""
