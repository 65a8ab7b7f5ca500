"""The site's own URIs, and names, dates and stored statements as RDF terms."""

import re
from functools import lru_cache
from urllib.parse import quote

from django.conf import settings
from django.urls import get_script_prefix

from edition.source.dates.date import Date, Point, Precision
from edition.source.dates.labels import sortable_label
from entities.rdf.syntax import read_term
from entities.rdf.triples import Literal, Property, Triple, literals, resource
from entities.rdf.vocabularies import CRM, NAMESPACES, RDF, RDFS, SCHEMA, XSD
from entities.records import Name, is_outside

# As `reverse` leaves them in a path.
_SAFE = "/~:@!$&'()*+,;="
_WELL_FORMED_TAG = re.compile(
    r"[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?(-[a-z\d]{5,8})*(-x(-[a-z\d]{1,8})+)?(?![a-z\d])",
    re.ASCII | re.IGNORECASE,
)
_DATE_TYPES = {Precision.YEAR: XSD.gYear, Precision.MONTH: XSD.gYearMonth, Precision.DAY: XSD.date}


@lru_cache(maxsize=10_000)
def _quoted(path: str) -> str:
    """The same few entities are named in most documents."""
    return quote(path, safe=_SAFE)


def site_base() -> str:
    return str(settings.SITE.base_url or settings.LISTENING_AT)


class Uris:
    """The URIs of a site at one address.

    Those that can never change are spelt out, which spares an ingest the loading of every view.
    """

    def __init__(self, base: str) -> None:
        self.base = quote(base, safe=_SAFE + "%[]") + "/"
        self.registers = f"{self.base}entities/"
        self.dataset = f"{self.registers}#dataset"
        self.endpoint = f"{self.base}sparql"

    @property
    def prefixes(self) -> dict[str, str]:
        return NAMESPACES | {"rel": f"{self.registers}#relation-"}

    def absolute(self, url: str) -> str:
        return url if is_outside(url) else self.base + url.removeprefix(get_script_prefix())

    def document(self, id: str) -> str:
        return f"{self.base}documents/{quote(id, safe=_SAFE)}/"

    def manifest(self, id: str) -> str:
        return f"{self.base}iiif/{quote(id, safe=_SAFE)}/manifest"

    def canvas(self, id: str, key: str) -> str:
        return f"{self.base}iiif/{quote(id, safe=_SAFE)}/canvas/{quote(key, safe=_SAFE)}"

    def entity(self, target: str) -> str:
        """Of an entity's path. An outside URI stays as it is."""
        return target if is_outside(target) else self.registers + _quoted(target)

    def category(self, name: str) -> str:
        return f"{self.registers}#type-{quote(name, safe='')}"

    def resolved(self, iri: str) -> str:
        """The names of relations, and of nodes that `xenoData` left blank, are stored relative."""
        return self.base + iri if iri.startswith("entities/") else iri

    def stated(self, subject: str, predicate: str, value: str) -> Triple:
        """A statement from `xenoData`, as it is stored."""
        term = read_term(value)
        term = self.resolved(term) if isinstance(term, str) else term
        return self.resolved(subject), predicate[1:-1], term


def tagged(name: Name) -> Literal:
    tag = _WELL_FORMED_TAG.match(name.language)
    return Literal(name.text, language=tag[0].lower() if tag else "")


def dates(point: Point | None) -> list[Literal]:
    """Typed by its precision, and spelt as TEI's `@when` is."""
    return [Literal(str(point), _DATE_TYPES[point.precision])] if point else []


def days(date: Date) -> list[Property]:
    """Its first and last, both of one type, since a store does not compare a year with a day."""
    ends = ((SCHEMA.startDate, date.first), (SCHEMA.endDate, date.last))
    return [(predicate, [Literal(day.iso, XSD.date)]) for predicate, day in ends if day]


def time_span(subject: str, date: Date, label: str = "") -> list[Triple]:
    return resource(
        subject,
        [
            (RDF.type, [CRM.E52_Time_Span]),
            (RDFS.label, literals(label or sortable_label(date))),
            (CRM.P82_at_some_time_within, dates(date.when)),
            (CRM.P82a_begin_of_the_begin, dates(date.earliest)),
            (CRM.P82b_end_of_the_end, dates(date.latest)),
            *days(date),
        ],
    )


def degrees(number: float) -> str:
    """Never with an exponent."""
    return f"{number:.10f}".rstrip("0").removesuffix(".")
