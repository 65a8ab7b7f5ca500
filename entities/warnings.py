"""The warnings about records and mentions."""

from edition.source.problems import Concern

AMBIGUOUS_MENTION = Concern(
    "ambiguous-mention",
    "The name is shown without a link. Put the list's file in the pointer, as in persons.xml#id.",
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
    "The name is shown without a link. Correct the pointer, or ingest the list with its record.",
)
RECORD_ID_TAKEN = Concern(
    "record-id-taken",
    "Another list gave this id to someone or something else. Both records are published.",
)
SHARED_AUTHORITY = Concern(
    "shared-authority-id",
    "The records stay apart, and point to each other. If they are not the same, correct one id.",
)
UNLINKED_RDF = Concern(
    "unlinked-rdf",
    "This statement in xenoData is published, but does not lead to the record or document that it"
    " names. Write that one's full URI.",
)
