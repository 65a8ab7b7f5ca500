"""Facts, dates and identifiers as a reader would say them."""

import re
from calendar import month_name
from urllib.parse import urlsplit

from entities.authorities import identify
from entities.records import Dating, Fact, Record
from entities.tei.dating import date_parts

# For a fact, and for the same seen from what it points to.
_HEADINGS = {
    "affiliation": ("Affiliation", "Members"),
    "author": ("Author", "Author of"),
    "birth": ("Born", "Born here"),
    "death": ("Died", "Died here"),
    "idno": ("Identifier", ""),
    "origDate": ("Made in", ""),
    "origPlace": ("Made at", "Made here"),
    "partOf": ("Part of", "Parts"),
    "placeName": ("Place", "Found here"),
    "pubPlace": ("Published at", "Published here"),
    "repository": ("Kept by", "Keeps"),
    "residence": ("Residence", "Residents"),
    "sameAs": ("The same as", "The same as"),
}
_BETWEEN_WORDS = re.compile(r"[_-]|(?<=[a-z])(?=[A-Z])")


def fact_heading(fact: Fact) -> str:
    if not fact.predicate and fact.name in _HEADINGS:
        return _HEADINGS[fact.name][fact.is_inverse]
    words = _BETWEEN_WORDS.sub(" ", fact.name).lower()
    if not fact.is_inverse or words.endswith(" with"):
        return words.capitalize()
    # Who is the object of "parent of" has the other as "Parent".
    if words.endswith(" of"):
        return words.removesuffix(" of").capitalize()
    return f"{words.capitalize()} (of this one)" if fact.predicate else f"{words.capitalize()} of"


def fact_words(fact: Fact) -> str:
    """For a table: the date in its sortable form, and the words unless they only repeat it."""
    date = str(fact.dating or "")
    return ", ".join(dict.fromkeys(filter(None, (date, fact.text))))


def written_date(date: str) -> str:
    year, *rest = date_parts(date)
    month = [month_name[number] for number in rest[:1]]
    return " ".join((*map(str, rest[1:]), *month, written_year(year)))


def written_year(year: int) -> str:
    return f"{-year} BC" if year < 0 else str(year)


def written_dating(dating: Dating) -> str:
    if dating.when:
        return written_date(dating.when)
    if dating.earliest and dating.latest:
        return f"{written_date(dating.earliest)} – {written_date(dating.latest)}"
    if dating.earliest:
        return f"{written_date(dating.earliest)} or later"
    return f"{written_date(dating.latest)} or earlier"


def epithet(record: Record) -> str:
    """A few words that tell it from others of its name."""
    facts = {fact.name: fact for fact in reversed(record.facts) if not fact.is_inverse}
    born, died = (
        written_year(date_parts(fact.dating.when)[0])
        if (fact := facts.get(name)) and fact.dating and fact.dating.when
        else ""
        for name in ("birth", "death")
    )
    life = (
        f"{born}–{died}" if born and died else f"born {born}" if born else died and f"died {died}"
    )
    words = (facts[name].text for name in ("occupation", "author", "country") if name in facts)
    return ", ".join(filter(None, (record.category, *words, life)))


def identifier_words(uri: str) -> tuple[str, str]:
    """Who gives an outside URI, and what they call the thing."""
    if identifier := identify(uri):
        return identifier.authority.name, identifier.id
    address = urlsplit(uri)
    return address.netloc.removeprefix("www."), address.path.strip("/").rpartition("/")[2]
