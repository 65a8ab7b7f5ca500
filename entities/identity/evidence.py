"""How alike two records must be for the address of one to go to the other.

The further a record would have travelled, and the longer it has been away, the more is asked:
a wrong 410 is reported and can be mended, while a wrong redirect misleads in silence.
"""

from functools import cache

from entities.identity.likeness import (
    CERTAIN,
    CORRECTED_NAME,
    LIKE_NAME,
    SAME_NAME,
    SHARED_WORD,
    Likeness,
    compare,
    traits_of,
)
from entities.identity.profiles import Listed


def have_one_id(old: Listed, new: Listed) -> bool:
    """Without an `xml:id` it is the name that counts, and not a namesake's number."""
    if old.xml_id and new.xml_id:
        return old.id == new.id
    return old.label == new.label and (old.id == new.id or old.xml_id == new.xml_id)


def are_in_two_documents(old: Listed, new: Listed) -> bool:
    """One play's messenger is not another's."""
    return bool(old.document and new.document) and old.document != new.document


class Evidence:
    def __init__(self) -> None:
        self.traits = cache(traits_of)

    def likeness(self, old: Listed, new: Listed) -> Likeness:
        found = compare(self.traits(old), self.traits(new))
        if found.name == SHARED_WORD and old.has_telling_id and old.id == new.xml_id:
            return Likeness(LIKE_NAME, found.score + 1, found.conflicts)
        return found

    def continues(self, old: Listed, new: Listed) -> bool:
        """Of a record that was published until this ingest."""
        name, score, _ = self.likeness(old, new)
        if are_in_two_documents(old, new):
            return score >= CERTAIN
        if name < LIKE_NAME:
            return score >= CERTAIN
        if have_one_id(old, new):
            return score >= LIKE_NAME
        return score >= (CORRECTED_NAME if old.place == new.place else SAME_NAME)

    def returns(self, old: Listed, new: Listed) -> bool:
        """Of one that went in an earlier ingest."""
        name, score, conflicts = self.likeness(old, new)
        if score >= CERTAIN or are_in_two_documents(old, new):
            return score >= CERTAIN
        if not have_one_id(old, new):
            return name >= CORRECTED_NAME and score > SAME_NAME and not conflicts
        if old.document != new.document:
            return score >= SAME_NAME and self._is_distinctive(old)
        if old.has_telling_id:
            return score >= CORRECTED_NAME
        is_unchanged = old.profile in (b"", new.profile)
        is_at_home = bool(old.xml_id) and old.place == new.place
        return score >= SAME_NAME + (not (is_unchanged or is_at_home))

    def is_duplicate(self, old: Listed, other: Listed) -> bool:
        """Of one that is deleted, while another stays that has an address already."""
        name, score, conflicts = self.likeness(old, other)
        if are_in_two_documents(old, other) or old.is_nameless:
            return False
        if self.traits(old).identifiers & self.traits(other).identifiers:
            return name >= LIKE_NAME and not conflicts
        if old.place == other.place or not have_one_id(old, other):
            return False
        if other.document and not self._is_distinctive(old):
            return False
        return score >= CORRECTED_NAME and (old.has_telling_id or not conflicts)

    def is_replaced(self, old: Listed, new: Listed) -> bool:
        """Whether hardly more than the id has stayed."""
        name, score, conflicts = self.likeness(old, new)
        if old.is_nameless or new.is_nameless:
            return conflicts and score < 0
        return score + (name == SAME_NAME) < LIKE_NAME

    def _is_distinctive(self, record: Listed) -> bool:
        """Any edition may have several who are called only Maria."""
        return record.kind != "person" or any(len(name) > 1 for name in self.traits(record).names)
