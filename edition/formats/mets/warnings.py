"""What the editor is told about a logical map."""

from edition.source.problems import Concern

BROKEN_DIVISION = Concern(
    "broken-division",
    "All the text is published, but this article or chapter may lack some of it. Correct its links"
    " in the METS file, or add the page files that are missing.",
)
UNCERTAIN_BEGINNING = Concern(
    "uncertain-beginning",
    "Some lines of this page may be cited under the wrong article or chapter. Give it a LABEL that"
    " is its heading as printed, or link it to its blocks.",
)
