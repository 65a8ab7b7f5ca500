"""Whoever or whatever a name may mean."""

from dataclasses import dataclass, field

from entities.records import Record

# The element for each kind of entity that is proposed.
ELEMENTS = {"person": "persName", "place": "placeName", "org": "orgName", "object": "objectName"}

# Someone who flourished in a year was alive at most so long before and after it.
_AROUND_FLORUIT = 60
_LONGEST_LIFE = 100


@dataclass(eq=False)
class Bearer:
    """A record, or else what tags call by one pointer or, with no pointer, by one spelling."""

    kind: str
    key: str
    """The same in every run on the same edition, and unique in it."""
    names: list[str] = field(default_factory=list)
    surname: str = ""
    """Where its record marks one."""
    description: str = ""
    born: int | None = None
    died: int | None = None
    relations: set["Bearer"] = field(default_factory=set)
    is_shared: bool = False
    """It is in a shared list, or is named by a document that does not have its record."""
    ref: str = ""
    """The pointer of one that has no record."""

    @property
    def is_anonymous(self) -> bool:
        """It is known only from tags that have no pointer, and may be any of its kind."""
        return not (self.names or self.ref)


def bearer_of(record: Record, key: str) -> Bearer:
    names = list(dict.fromkeys((record.label, *(name.text for name in record.names))))
    description = " ".join((record.category, *record.notes, *(f.text for f in record.facts)))
    bearer = Bearer(record.kind, key, names, description=description)
    bearer.surname = record.sort_name.removesuffix(record.label).strip()
    if record.is_individual:
        bearer.born, bearer.died = _life(record)
    return bearer


def _life(record: Record) -> tuple[int | None, int | None]:
    """The earliest year of birth and the latest of death that its facts allow."""
    dates = {fact.name: fact.date for fact in record.facts if fact.date and fact.date.place}
    first = {name: date.start.year for name, date in dates.items() if date.start}
    last = {name: date.end.year for name, date in dates.items() if date.end}
    reach = {"floruit": _AROUND_FLORUIT, "birth": _LONGEST_LIFE, "death": _LONGEST_LIFE}
    born = (year - reach[n] * (n != "birth") for n, year in first.items() if n in reach)
    died = (year + reach[n] * (n != "death") for n, year in last.items() if n in reach)
    return first.get("birth", max(born, default=None)), last.get("death", min(died, default=None))
