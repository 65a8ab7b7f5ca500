"""What a header says of the edition: its principles, hands, revisions and funders."""

from typing import cast

from edition.formats.tei.header.manuscripts import chosen_by
from edition.formats.tei.members import Member
from edition.formats.tei.prose import has_words
from edition.formats.xml import TEI, XML_ID, Element, xpath

_STATEMENTS = xpath(
    """t:fileDesc/t:titleStmt/*[self::t:funder or self::t:sponsor or self::t:principal]
    | t:fileDesc/t:editionStmt | t:fileDesc/t:notesStmt | t:profileDesc/t:handNotes
    | t:encodingDesc/*[self::t:p or self::t:ab or self::t:projectDesc or self::t:samplingDecl
        or self::t:editorialDecl or self::t:transcriptionDesc]
    | t:revisionDesc""",
)
_PRINCIPLES = TEI + "editorialDecl"
# A member's own adds to these of its corpus. It takes the place of any other.
_ADDED_TO = tuple(
    TEI + name for name in "ab funder handNotes notesStmt p principal projectDesc sponsor".split()
)


def find_statements(member: Member) -> tuple[list[Element], list[Element]]:
    """Those of its own header, and those of the corpora around it that hold for it."""
    own, *outer = [_in(header, member) for header in member.headers] or [[]]
    inherited: list[Element] = []
    for statements in outer:
        said = {part.tag for part in _one_by_one(own + inherited) if part.attrib or has_words(part)}
        said.difference_update(_ADDED_TO)
        inherited += [part for part in _one_by_one(statements) if part.tag not in said]
    return own, inherited


def _in(header: Element, member: Member) -> list[Element]:
    """Of several declarations of one kind, `@decls` chooses."""
    found = cast("list[Element]", _STATEMENTS(header))
    if not any(each.get(XML_ID) for each in found):
        return found
    chosen = chosen_by(member, found)
    kinds = {each.tag for each in chosen}
    return [e for e in found if e in chosen or e.tag not in kinds or not e.get(XML_ID)]


def _one_by_one(statements: list[Element]) -> list[Element]:
    """A member may have its own rule for hyphens, and still follow its corpus in the rest."""
    return [
        part
        for each in statements
        for part in ((each.findall("*") or [each]) if each.tag == _PRINCIPLES else [each])
    ]
