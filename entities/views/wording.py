"""Facts and identifiers as a reader would say them."""

import re
from urllib.parse import urlsplit

from django.utils.translation import gettext, pgettext

from edition.source.dates.labels import life_label, sortable_label, year_label
from edition.source.messages import pgettext_noop
from edition.static_copy.languages import per_language
from entities.authorities import identify
from entities.records import Fact, Record

# For a fact, and for the same seen from what it points to.
_HEADINGS = {
    "affiliation": (pgettext_noop("fact", "Affiliation"), pgettext_noop("fact", "Members")),
    "author": (pgettext_noop("fact", "Author"), pgettext_noop("fact", "Author of")),
    "birth": (pgettext_noop("fact", "Born"), pgettext_noop("fact", "Born here")),
    "death": (pgettext_noop("fact", "Died"), pgettext_noop("fact", "Died here")),
    "idno": (pgettext_noop("fact", "Identifier"), ""),
    "origDate": (pgettext_noop("fact", "Made in"), ""),
    "origPlace": (pgettext_noop("fact", "Made at"), pgettext_noop("fact", "Made here")),
    "partDate": (pgettext_noop("fact", "A part made in"), ""),
    "partPlace": (pgettext_noop("fact", "A part made at"), ""),
    "partOf": (pgettext_noop("fact", "Part of"), pgettext_noop("fact", "Parts")),
    "placeName": (pgettext_noop("fact", "Place"), pgettext_noop("fact", "Found here")),
    "pubPlace": (pgettext_noop("fact", "Published at"), pgettext_noop("fact", "Published here")),
    "repository": (pgettext_noop("fact", "Kept by"), pgettext_noop("fact", "Keeps")),
    "residence": (pgettext_noop("fact", "Residence"), pgettext_noop("fact", "Residents")),
    "sameAs": (pgettext_noop("fact", "The same as"), pgettext_noop("fact", "The same as")),
}
# Facts that are headed by their own name. A site may translate others of its files.
_KNOWN = (
    pgettext_noop("fact", "Age"),
    pgettext_noop("fact", "Child"),
    pgettext_noop("fact", "Coordinates"),
    pgettext_noop("fact", "Collection"),
    pgettext_noop("fact", "Country"),
    pgettext_noop("fact", "Institution"),
    pgettext_noop("fact", "Date"),
    pgettext_noop("fact", "Editor"),
    pgettext_noop("fact", "Education"),
    pgettext_noop("fact", "Event"),
    pgettext_noop("fact", "Faith"),
    pgettext_noop("fact", "Floruit"),
    pgettext_noop("fact", "Gender"),
    pgettext_noop("fact", "Material"),
    pgettext_noop("fact", "Nationality"),
    pgettext_noop("fact", "Occupation"),
    pgettext_noop("fact", "Parent"),
    pgettext_noop("fact", "Publisher"),
    pgettext_noop("fact", "Region"),
    pgettext_noop("fact", "Role"),
    pgettext_noop("fact", "Settlement"),
    pgettext_noop("fact", "Sex"),
    pgettext_noop("fact", "Sibling"),
    pgettext_noop("fact", "Spouse"),
    # Relations, as both of their ends see them.
    pgettext_noop("fact", "Child of"),
    pgettext_noop("fact", "Copy"),
    pgettext_noop("fact", "Copy of"),
    pgettext_noop("fact", "Correspondent"),
    pgettext_noop("fact", "Correspondent of"),
    pgettext_noop("fact", "Keeper"),
    pgettext_noop("fact", "Keeper of"),
    pgettext_noop("fact", "Maker"),
    pgettext_noop("fact", "Maker of"),
    pgettext_noop("fact", "Member"),
    pgettext_noop("fact", "Member of"),
    pgettext_noop("fact", "Parent of"),
    pgettext_noop("fact", "Publisher of"),
)
# The kinds of entity for which the second of those is true, where it is not all, and the
# heading for the other kinds.
_FITTING_KINDS = {
    "affiliation": (("org", "person"), pgettext_noop("fact", "Named in the affiliation of")),
    "birth": (("place",), pgettext_noop("fact", "Named in the birth of")),
    "death": (("place",), pgettext_noop("fact", "Named in the death of")),
    "repository": (("org", "person"), pgettext_noop("fact", "Named in the repository of")),
    "residence": (("place",), pgettext_noop("fact", "Named in the residence of")),
}
_BETWEEN_WORDS = re.compile(r"[_-]|(?<=[a-z])(?=[A-Z])")


def fact_heading(fact: Fact, kind: str) -> str:
    """On the page of an entity of this kind."""
    words = _BETWEEN_WORDS.sub(" ", fact.name).lower()
    if not fact.predicate and fact.name in _HEADINGS:
        # A mother who is named in a birth is not its place.
        kinds, otherwise = _FITTING_KINDS.get(fact.name, ((kind,), ""))
        is_unfit = fact.is_inverse and kind not in kinds
        return pgettext("fact", otherwise if is_unfit else _HEADINGS[fact.name][fact.is_inverse])
    if not fact.is_inverse or words.endswith(" with"):
        return pgettext("fact", words.capitalize())
    # Who is the object of "parent of" has the other as "Parent".
    name = pgettext("fact", words.removesuffix(" of").capitalize())
    if words.endswith(" of"):
        return name
    # Translators: A relation that another record states, such as "Parent", seen from its object.
    inverse = gettext("%(fact)s (of this one)") if fact.predicate else gettext("%(fact)s of")
    return inverse % {"fact": name}


def fact_words(fact: Fact) -> str:
    """For a table: the date in its sortable form, and the words unless they only repeat it."""
    date = sortable_label(fact.date) if fact.date else ""
    return ", ".join(dict.fromkeys(filter(None, (date, fact.text))))


@per_language
def epithet(record: Record) -> str:
    """A few words that tell it from others of its name."""
    facts = {fact.name: fact for fact in reversed(record.facts) if not fact.is_inverse}
    birth, death = (facts[name].date if name in facts else None for name in ("birth", "death"))
    life = life_label(birth, death, pgettext)
    # The country of a manuscript is only where it is kept.
    telling = ("origPlace",) if record.is_carrier else ("occupation", "author", "country")
    words = (facts[name].text for name in telling if name in facts)
    made = facts["origDate"].date if record.is_carrier and "origDate" in facts else None
    category = record.category and pgettext("catalogue", record.category)
    dated = year_label(made, pgettext) if made else life
    return ", ".join(filter(None, (category, *words, dated)))


def identifier_words(uri: str) -> tuple[str, str]:
    """Who gives an outside URI, and what they call the thing."""
    if identifier := identify(uri):
        return identifier.authority.name, identifier.id
    address = urlsplit(uri)
    return address.netloc.removeprefix("www."), address.path.strip("/").rpartition("/")[2]
