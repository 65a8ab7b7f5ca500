"""What the walk needs to know about TEI's elements. Any other is inline text in both layers."""

from edition.source.roles import Role


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


DIVISIONS = _names("div div1 div2 div3 div4 div5 div6 div7")
BLOCKS = DIVISIONS | _names(
    """ab addrLine argument back body byline castGroup castItem castList cell closer dateline
    docEdition docImprint docTitle entry entryFree epigraph epilogue event floatingText front
    head imprimatur item l lg list listBibl listEvent listObject listOrg listPerson listPlace
    listWit notatedMusic object opener org p performance person place postscript prologue row
    salute sense set signed sp speaker spGrp table text titlePage titlePart trailer u witness"""
)
# Blocks that stand for a region of the page rather than a unit of sense.
LAYOUT_BLOCKS = _names("ab zone surface")
# They part words, though they may stand in the middle of a paragraph.
SET_OFF = _names("docAuthor docDate gap label roleDesc space stage")

# Two of these side by side are two words, though no space stands between them.
FIELDS = _names(
    """addName author bibl biblScope date def editor etym forename form genName gramGrp idno
    nameLink orgName orth persName placeName pos pron pubPlace publisher quote roleName s settlement
    surname title usg w"""
)

# An `app` and its base reading are not, where they stand in the text: see `is_in_the_text`.
ASIDES = {
    "fw": Role.PARATEXT,
    **dict.fromkeys(_names("app desc figDesc figure index note rdg rt wit witDetail"), Role.NOTES),
}

MILESTONES = _names("addSpan anchor cb delSpan gb lb milestone pb")
# Their content is not text. The empty name is a comment's.
SILENT = _names("binaryObject certainty fs interpGrp linkGrp path spanGrp teiHeader") | {""}
# White space between their children is indentation.
ELEMENT_ONLY = _names("app choice index mod pc punct rdgGrp subst w")
TOKENS = _names("pc punct w")

# Menota's forms of a token.
LEVELS = _names("norm dipl facs")
# The alternatives of a choice, the first preferred.
EDITED_FORMS = ("norm", "corr", "reg", "expan", "ex", "supplied", "dipl")
WRITTEN_FORMS = ("facs", "sic", "orig", "abbr", "am", "dipl")

MENTIONS = _names(
    """addName author bibl bloc country date district docAuthor forename geogName name objectName
    orgName origDate origPlace persName placeName pubPlace publisher region role roleName rs said
    settlement signed sp speaker surname title u"""
)
