"""The vocabularies, the site's own URIs, and values written as Turtle."""

import re
from urllib.parse import quote

from django.conf import settings
from django.urls import get_script_prefix, reverse
from msgspec import json

from entities.records import Dating, Name, is_outside

NAMESPACES = {
    "crm": "http://www.cidoc-crm.org/cidoc-crm/",
    "dcterms": "http://purl.org/dc/terms/",
    "geo": "http://www.opengis.net/ont/geosparql#",
    "oa": "http://www.w3.org/ns/oa#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "schema": "http://schema.org/",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "void": "http://rdfs.org/ns/void#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
}

# A predicate with its objects.
Property = tuple[str, list[str]]

# As `reverse` leaves them in a path.
_SAFE = "/~:@!$&'()*+,;="
_WELL_FORMED_TAG = re.compile(
    r"[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?(-[a-z\d]{5,8})*(-x(-[a-z\d]{1,8})+)?(?![a-z\d])",
    re.ASCII | re.IGNORECASE,
)
_DATE_TYPES = ("xsd:gYear", "xsd:gYearMonth", "xsd:date")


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

    @property
    def prologue(self) -> str:
        lines = (f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in NAMESPACES.items())
        return f"@base <{self.base}> .\n{''.join(lines)}"

    def absolute(self, url: str) -> str:
        return url if is_outside(url) else self.base + url.removeprefix(get_script_prefix())

    def of(self, route: str, *arguments: str) -> str:
        return self.absolute(reverse(route, args=arguments))

    def document(self, id: str) -> str:
        return f"{self.base}documents/{quote(id, safe=_SAFE)}/"

    def entity(self, target: str) -> str:
        """Of an entity's path. An outside URI stays as it is."""
        return target if is_outside(target) else self.registers + quote(target, safe=_SAFE)

    def category(self, name: str) -> str:
        return f"{self.registers}#type-{quote(name, safe='')}"


def resource(subject: str, properties: list[Property]) -> str:
    """Properties with no object are left out."""
    stated = [f"{predicate} {','.join(objects)}" for predicate, objects in properties if objects]
    return f"{subject} {';'.join(stated)} .\n"


def literal(text: str) -> str:
    # Every JSON string is a Turtle string too.
    return json.encode(text).decode()


def literals(*texts: str) -> list[str]:
    return [literal(text) for text in texts if text]


def iris(*uris: str) -> list[str]:
    return [f"<{uri}>" for uri in uris if uri]


def tagged(name: Name) -> str:
    tag = _WELL_FORMED_TAG.match(name.language)
    return f"{literal(name.text)}@{tag[0].lower()}" if tag else literal(name.text)


def dates(date: str) -> list[str]:
    """Typed by its precision."""
    return [f'"{date}"^^{_DATE_TYPES[date.count("-", 1)]}'] if date else []


def time_span(subject: str, dating: Dating, label: str = "") -> str:
    return resource(
        subject,
        [
            ("a", ["crm:E52_Time-Span"]),
            ("rdfs:label", literals(label or str(dating))),
            ("crm:P82_at_some_time_within", dates(dating.when)),
            ("crm:P82a_begin_of_the_begin", dates(dating.earliest)),
            ("crm:P82b_end_of_the_end", dates(dating.latest)),
        ],
    )


def degrees(number: float) -> str:
    """Never with an exponent."""
    return f"{number:.10f}".rstrip("0").removesuffix(".")
