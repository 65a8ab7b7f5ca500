"""What a reader asks for, as the parameters of a search give it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from django.contrib.humanize.templatetags.humanize import intcomma
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from edition.search.contents import Place
from edition.search.excerpts import VERSION_ROLES
from edition.search.query.syntax import MAX_LENGTH, QueryError
from edition.source.roles import Role
from edition.source.units import Section

SCOPES = (*Role, "all")
ORDERS = ("relevance", "position")
LEMMA, STEM = "lemma", "stem"
FILTERS = (
    "document", "author", "date", "language", "zone", "entity", "section", "version", "collection",
)  # fmt: skip


@dataclass(frozen=True)
class Criteria:
    text: str
    scope: str = Role.MAIN
    order: str = "relevance"
    exact_spelling: bool = False
    exact_count: bool = False
    match: str = ""
    """How the other forms of a word are found, if they are."""
    document: str = ""
    author: str = ""
    date: str = ""
    """A period, by the figures with which its dates begin."""
    language: str = ""
    zone: str = ""
    """A type of region."""
    entity: str = ""
    """The path of an entity that the passage mentions."""
    section: str = ""
    version: str = ""
    """The id of the version that is searched in place of the edited text."""
    collection: str = ""

    @cached_property
    def roles(self) -> list[Role]:
        roles = VERSION_ROLES if self.version else Role
        return [role for role in roles if self.scope in (role, "all")]

    def admits(self, place: Place) -> bool:
        return self.zone in ("", *place.zone_types) and self.section in ("", place.section)


def read_criteria(parameters: Mapping[str, object]) -> Criteria:
    """Raises QueryError. A parameter that is empty counts as absent, as forms send them."""
    given = {name: str(parameters[name]) for name in parameters if parameters[name]}
    if not given.get("q", "").strip():
        raise QueryError("Say what to look for with q, as in ?q=bridge.")
    if overlong := [name for name in FILTERS if len(given.get(name, "")) > MAX_LENGTH]:
        message = _("%(name)s can be at most %(most)s characters long.")
        raise QueryError(message % {"name": overlong[0], "most": intcomma(MAX_LENGTH)})
    _choice(given, "section", tuple(Section))
    # One document, or a concordance, is read in the order of the text.
    order = "position" if "document" in given or given.get("view") == "table" else "relevance"
    return Criteria(
        given["q"],
        _choice(given, "scope", SCOPES) or Role.MAIN,
        _choice(given, "order", ORDERS) or order,
        bool(_choice(given, "spelling", ("exact",))),
        bool(_choice(given, "count", ("exact",))),
        _choice(given, "match", (LEMMA, STEM)),
        *(given.get(name, "") for name in FILTERS),
    )


def read_page(parameters: Mapping[str, object]) -> int:
    text = str(parameters.get("page") or 1)
    if not (text.isascii() and text.isdigit() and len(text) < 10 and int(text)):
        raise QueryError(_("page must be a whole number from 1, or left out."))
    return int(text)


def _choice(given: Mapping[str, str], name: str, values: tuple[str, ...]) -> str:
    if name in given and given[name] not in values:
        message = _("%(name)s must be %(values)s, or left out.")
        between = pgettext("between values", "or")
        raise QueryError(message % {"name": name, "values": f" {between} ".join(values)})
    return given.get(name, "")
