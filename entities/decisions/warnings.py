"""The warnings about proposals and decisions."""

from edition.source.problems import Concern

LOST_DECISION = Concern(
    "lost-decision",
    "It has no effect, and is put on no other words. In the review of names, discard it, and tag"
    " the words again if they are still there.",
)
UNREAD_PROPOSAL = Concern(
    "unread-proposal",
    "It is not in the reading text, so it can be neither reviewed nor published. To accept it,"
    ' delete its resp="#bifolium" in the file.',
)
