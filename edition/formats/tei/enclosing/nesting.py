"""Where TEI allows a name or a date, and what it allows in one. A test holds this to the schema."""

from edition.formats.tei import elements
from edition.formats.tei.elements import Treatment

# They allow text, but no name in it. So a name goes around the whole of one.
UNDIVIDED = frozenset("am c code ex g ident idno locus m pc w".split())
# Those of `sourceDoc`, which allow a name only inside a `seg`.
BY_SEG = frozenset(("line", "zone"))
# A name can stand in one of their children at most.
CLOSED = (
    UNDIVIDED
    | elements.RECORDS
    | (elements.treated_as(Treatment.FORK, Treatment.EMBEDDED) - {"mod"})
    | frozenset(
        """cit depth dim ellipsis entry geo height hom lg measureGrp msName notatedMusic oRef
        pRef postBox postCode series tag val width""".split()
    )
)

# What may be part of a name. A note, a variant or the bound of a unit parts it in two instead.
WORDING = (
    UNDIVIDED
    | frozenset(elements.NAMES)
    | frozenset(
        """abbr add addName choice corr country damage emph expan foreign forename genName geogName
        hi mod name nameLink num orig reg region restore retrace roleName rs seg settlement sic
        subst supplied surname unclear""".split()
    )
)
# What may stand between its words, as long as it has none of them. "" is a comment.
BETWEEN = WORDING | {
    "",
    *"anchor cb del fw gap gb handShift lb metamark pb secl space surplus".split(),
}
