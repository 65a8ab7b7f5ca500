"""Facts and identifiers as a reader would say them."""

import re
from urllib.parse import urlsplit

from edition.source.dates.labels import life_label, sortable_label, year_label
from entities.authorities import identify
from entities.records import Fact, Record

# For a fact, and for the same seen from what it points to.
_HEADINGS = {
    "affiliation": ("Affiliation", "Members"),
    "author": ("Author", "Author of"),
    "birth": ("Born", "Born here"),
    "death": ("Died", "Died here"),
    "idno": ("Identifier", ""),
    "origDate": ("Made in", ""),
    "origPlace": ("Made at", "Made here"),
    "partDate": ("A part made in", ""),
    "partPlace": ("A part made at", ""),
    "partOf": ("Part of", "Parts"),
    "placeName": ("Place", "Found here"),
    "pubPlace": ("Published at", "Published here"),
    "repository": ("Kept by", "Keeps"),
    "residence": ("Residence", "Residents"),
    "sameAs": ("The same as", "The same as"),
}
# The kinds of entity for which the second of those is true, where it is not all.
_FITTING_KINDS = {
    **dict.fromkeys(("birth", "death", "residence"), ("place",)),
    "affiliation": ("org", "person"),
    "repository": ("org", "person"),
}
_BETWEEN_WORDS = re.compile(r"[_-]|(?<=[a-z])(?=[A-Z])")


def fact_heading(fact: Fact, kind: str) -> str:
    """On the page of an entity of this kind."""
    words = _BETWEEN_WORDS.sub(" ", fact.name).lower()
    if not fact.predicate and fact.name in _HEADINGS:
        # A mother who is named in a birth is not its place.
        if fact.is_inverse and kind not in _FITTING_KINDS.get(fact.name, (kind,)):
            return f"Named in the {words} of"
        return _HEADINGS[fact.name][fact.is_inverse]
    if not fact.is_inverse or words.endswith(" with"):
        return words.capitalize()
    # Who is the object of "parent of" has the other as "Parent".
    if words.endswith(" of"):
        return words.removesuffix(" of").capitalize()
    return f"{words.capitalize()} (of this one)" if fact.predicate else f"{words.capitalize()} of"


def fact_words(fact: Fact) -> str:
    """For a table: the date in its sortable form, and the words unless they only repeat it."""
    date = sortable_label(fact.date) if fact.date else ""
    return ", ".join(dict.fromkeys(filter(None, (date, fact.text))))


def epithet(record: Record) -> str:
    """A few words that tell it from others of its name."""
    facts = {fact.name: fact for fact in reversed(record.facts) if not fact.is_inverse}
    life = life_label(*(facts[name].date if name in facts else None for name in ("birth", "death")))
    # The country of a manuscript is only where it is kept.
    telling = ("origPlace",) if record.is_carrier else ("occupation", "author", "country")
    words = (facts[name].text for name in telling if name in facts)
    made = facts["origDate"].date if record.is_carrier and "origDate" in facts else None
    return ", ".join(filter(None, (record.category, *words, year_label(made) if made else life)))


def identifier_words(uri: str) -> tuple[str, str]:
    """Who gives an outside URI, and what they call the thing."""
    if identifier := identify(uri):
        return identifier.authority.name, identifier.id
    address = urlsplit(uri)
    return address.netloc.removeprefix("www."), address.path.strip("/").rpartition("/")[2]
