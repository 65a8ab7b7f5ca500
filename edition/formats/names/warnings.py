"""The warnings about a list of names. Each detail says what was published."""

from edition.source.problems import Concern

NO_NAMES = Concern(
    "no-names",
    "It was not read. A list of names has a row with the names of its columns, such as id, kind"
    " and name.",
)
NAMELESS_ROW = Concern("nameless-row", "Give it a name, or delete it.")
REPEATED_NAME = Concern(
    "repeated-name", "If they are two, give each an id of its own. If they are one, delete a row."
)
UNKNOWN_KIND = Concern(
    "unknown-kind", "In the column kind, write person, place, organisation, object or work."
)
MISPLACED_CELL = Concern(
    "misplaced-cell",
    "Only a person has a birth and a death, and no person or work has coordinates. Correct the"
    " kind, or empty the cell.",
)
JOINED_VARIANTS = Concern(
    "joined-variants", "Put semicolons between names. If it is one name, put one at its end."
)
UNKNOWN_IDENTIFIER = Concern(
    "unknown-identifier",
    "Write it with its authority, as in gnd:118540238, or as a web address. Format the column as"
    " text, so that your spreadsheet program leaves long numbers alone.",
)
UNREADABLE_COORDINATES = Concern(
    "unreadable-coordinates",
    "It is not on the map. Write latitude and longitude in degrees, as in 50.09 and 14.42, or as"
    " in 50°5′ N and 14°25′ E.",
)
