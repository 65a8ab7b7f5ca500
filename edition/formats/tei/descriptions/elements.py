"""How a catalogue sets out each element of a description. Any other is a row, or is just words."""

from edition.formats.tei.elements import TREATMENTS, Treatment, treated_as


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


SECTIONS = _names(
    """additional history msContents msDesc msFrag msIdentifier msItem msItemStruct msPart
    physDesc revisionDesc"""
)
NUMBERED = _names("msFrag msItem msItemStruct msPart")
# They only gather rows. Their own prose and attributes make a row under their name.
GROUPS = _names(
    """adminInfo bindingDesc custodialHist decoDesc editionStmt editorialDecl handDesc handNotes
    layoutDesc listChange notesStmt objectDesc recordHist scriptDesc sealDesc
    supportDesc typeDesc"""
)
PROSE = _names("ab list p summary table")
# These are rows inside a row that has no words of its own...
INNER_ROWS = _names(
    """catchwords dimensions formula heraldry material measure note objectType origDate origPlace
    secFol signatures stamp watermark"""
)
# ...and these also after its last words.
LAST_ROWS = _names("dimensions measure note")
# They quote the manuscript, and so are in its language.
QUOTING = _names("colophon explicit finalRubric incipit rubric")
LABELLED_PHRASES = _names("depth dim height width")
# Their children are no fields, to be parted by commas.
NAME_PARTS = _names("addName forename genName locus nameLink roleName surname")

# The walk and the display know all that there is to say of these.
PLAIN = (
    treated_as(
        Treatment.ALTERNATIVE,
        Treatment.FORK,
        Treatment.INLINE,
        Treatment.INTERVENTION,
        Treatment.MILESTONE,
        Treatment.SIGN,
        Treatment.TOKEN,
    )
    | _names("ab biblScope cell citedRange head item l label lg list listBibl p quote row table")
) - {"rs"}
# A row keeps these around their content, which the walk sets out by rules of its own.
KEPT_IN_ROWS = PLAIN | _names("bibl biblFull biblStruct")
# They say something even when they are empty.
SIGNS = _names("g gap handShift ptr space")

# In a text these would be set aside or left out. A catalogue prints them where they stand.
_HIDDEN = (Treatment.HEADER, Treatment.NOT_TEXT, Treatment.NOTE, Treatment.PARATEXT)
READ_AS = {
    **{name: "seg" for name, treatment in TREATMENTS.items() if treatment in _HIDDEN},
    **dict.fromkeys(_names("app formula lem listApp metamark rdg rdgGrp surplus"), "seg"),
    "biblScope": "citedRange",
    "del": "hi",
}
