"""The warnings that parsing a file can give."""

from edition.source.problems import Concern

UNDECLARED_PREFIX = Concern(
    "undeclared-prefix",
    'The file was read all the same. Declare the prefix in its first tag, with xmlns:x="…".',
)
UNKNOWN_ENTITY = Concern(
    "unknown-entity",
    "Put a list that is missing beside the XML file, or anywhere in the folder that you ingest,"
    " and ingest again. Nothing is fetched from the network. If no list has the name, type the"
    " character itself.",
)
WRONG_ENCODING = Concern(
    "wrong-encoding",
    "Check that its accents and special letters have come out right. Then save the file as UTF-8,"
    ' and begin it with <?xml version="1.0" encoding="UTF-8"?>.',
)

ALL = (UNDECLARED_PREFIX, UNKNOWN_ENTITY, WRONG_ENCODING)
