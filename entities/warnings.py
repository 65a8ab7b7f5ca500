"""The warnings about records and mentions."""

from edition.source.problems import Concern

AMBIGUOUS_MENTION = Concern(
    "ambiguous-mention",
    "The name is shown without a link. Put the record's file in the pointer, as in persons.xml#id.",
)
BAD_COORDINATES = Concern(
    "bad-coordinates",
    "The place is not on the map. Write latitude and longitude in degrees, as in 50.09 14.42.",
)
BAD_RDF = Concern(
    "bad-rdf", "What cannot be read is left out of the graph. Correct the RDF in xenoData."
)
DANGLING_MENTION = Concern(
    "dangling-mention",
    "The name or citation is shown without a link. Correct the pointer, or ingest the list that has"
    " its record. A prefix of your own can also lead to a web address, by a prefixDef.",
)
PREFIX_ADDED = Concern(
    "prefix-added",
    "These keys are no record's id, but nearly all are one with this prefix, so the names are"
    " linked to those records. Nothing to do if that is right; if not, write the ids in full.",
)
RECORD_ID_REUSED = Concern(
    "record-id-reused",
    "An address never comes to mean another, so this record's has a number after its id. Nothing"
    " to do if that is right. If the two are one, give this record another xml:id, and put the"
    " earlier one back with a sameAs that points to it: the old address then leads here.",
)
RECORD_ID_TAKEN = Concern(
    "record-id-taken",
    "Another list has a different record with this id, and both are published. If they are two,"
    " give one another xml:id. If they are one, delete either, or point from one to the other, as"
    ' in sameAs="persons.xml#id".',
)
RECORD_REPLACED = Concern(
    "record-replaced",
    "Little but the xml:id has stayed, and the address now shows the new record. Nothing to do if"
    " it is the same person or thing. If not, put the old record back, give the new one an xml:id"
    " of its own, and ingest again: the old one then has its address again.",
)
SHARED_AUTHORITY = Concern(
    "shared-authority-id",
    "The records stay apart, and point to each other. If they are not the same, correct one id.",
)
UNKNOWN_DATUM = Concern(
    "unknown-datum",
    "The coordinates are shown as written, but the place is not on the map. Give them in WGS84 or"
    " ED50, and say which in geoDecl.",
)
UNLINKED_RDF = Concern(
    "unlinked-rdf",
    "This statement in xenoData is published, but does not lead to the record or document that it"
    " names. Write that one's full URI.",
)
