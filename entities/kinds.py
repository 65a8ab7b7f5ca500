"""The kinds of entity, and what TEI, RDF and readers call each."""

from typing import NamedTuple

from django.utils.translation import gettext_noop

from entities.rdf.vocabularies import CRM


class Kind(NamedTuple):
    name: str
    """As in URLs."""
    singular: str
    plural: str
    """Both in English. Templates translate them."""
    whole_register: str
    rdf_class: str
    schema_type: str
    records: str
    """The elements that describe one."""
    names: str
    """The elements that name one, and what `@type` calls one."""


KINDS = {
    kind.name: kind
    for kind in (
        Kind(
            "person", gettext_noop("Person"), gettext_noop("Persons"),
            gettext_noop("All persons"), CRM.E21_Person, "Person", "person personGrp",
            "persName forename surname addName author docAuthor role sp said u person pers people",
        ),
        Kind(
            "place", gettext_noop("Place"), gettext_noop("Places"),
            gettext_noop("All places"), CRM.E53_Place, "Place", "place",
            "placeName geogName settlement country region district bloc origPlace pubPlace place",
        ),
        Kind(
            "org", gettext_noop("Organisation"), gettext_noop("Organisations"),
            gettext_noop("All organisations"), CRM.E74_Group, "Organization", "org",
            "orgName repository institution org organisation organization",
        ),
        Kind(
            "object", gettext_noop("Object"), gettext_noop("Objects"),
            gettext_noop("All objects"), CRM.E22_Human_Made_Object, "Thing", "object",
            "objectName object",
        ),
        Kind(
            "work", gettext_noop("Work"), gettext_noop("Works cited"),
            gettext_noop("All works cited"), CRM.E73_Information_Object, "CreativeWork",
            "bibl biblStruct", "title bibl work",
        ),
    )
}  # fmt: skip

KIND_OF_RECORD = {name: kind.name for kind in KINDS.values() for name in kind.records.split()}
KIND_OF_NAME = {name: kind.name for kind in KINDS.values() for name in kind.names.split()}
