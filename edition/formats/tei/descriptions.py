"""Files whose content is the description of a manuscript, which the site does not show."""

from edition.formats.tei.members import Member
from edition.formats.tei.prose import prose
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI
from edition.source.problems import Concern, Notice

UNPUBLISHED_DESCRIPTION = Concern(
    "unpublished-description",
    "Nothing is wrong with the file, but Bifolium does not publish manuscript descriptions yet."
    " If it has pages, those are published, with its title, date and summary.",
)

_SECTIONS = tuple(TEI + name for name in ("msItem", "physDesc", "history", "msPart", "msFrag"))


def report_description(member: Member, tree: Tree, *, has_pages: bool) -> bool:
    """For a member that has no text. Says whether it has a description."""
    description = next(member.element.iter(TEI + "msDesc"), None)
    if description is None or member.element.find(TEI + "sourceDoc") is not None:
        return False
    # Beside pages, one that gives little more than the shelfmark is shown as well as it can be.
    if not has_pages or next(description.iter(*_SECTIONS), None) is not None:
        shelfmark = prose(description.find(f"{TEI}msIdentifier/{TEI}idno")) or "<msDesc>"
        place = tree.file_of(description), description.sourceline
        habit = "a manuscript is described, and no text is given"
        tree.notices.append(Notice(UNPUBLISHED_DESCRIPTION, *place, shelfmark, habit=habit))
    return True
