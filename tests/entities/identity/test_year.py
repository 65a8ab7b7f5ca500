"""A list's year: every address ever given shows the same person, leads to them, or is gone."""

from dataclasses import dataclass
from itertools import count
from random import Random

import pytest

from bifolium.ingest.rebuilding import rebuild
from entities.models import Entity
from tests.entities.files import cast, register
from tests.entities.identity.lists import answer, kinds, record
from tests.sites import tei

FORENAMES = "Johann Katharina Wilhelm Rosalie Theodor".split()
SURNAMES = "Bergmann Lindqvist Oberhuber Zeppelin".split()
INGESTS = 14
LETTER = "letter"
# So that a list without persons is still a list.
ELY = '<place xml:id="ely"/>'


@dataclass(eq=False)
class Person:
    id: str
    name: str
    born: int
    file: str
    note: str = ""
    same_as: "Person | None" = None

    @property
    def survivor(self):
        return self.same_as.survivor if self.same_as else self

    def __str__(self):
        note = f"<note>{self.note}</note>" if self.note else ""
        same_as = f"#{self.same_as.id}" if self.same_as else ""
        return record(self.id, self.name, self.born, note, same_as)


class Editor:
    """Namesakes are told apart only by their years of birth, and those too get corrected."""

    def __init__(self, site, seed):
        self.site, self.chance, self.numbers = site, Random(seed), count(1)
        self.persons, self.deleted, self.files = [], [], ["persons.xml"]
        self.corrected, self.given, self.spare = set(), {}, set()
        for _ in range(6):
            self.insert()

    def any(self, fits=lambda person: True):
        return self.chance.choice([p for p in self.persons if fits(p)] or [None])

    def is_pointed_to(self, person):
        return any(other.same_as is person for other in self.persons)

    def insert(self, name=""):
        number, choice = next(self.numbers), self.chance.choice
        id = choice(["", f"n{number}", f"n{number}"])
        name = name or f"{choice(FORENAMES)} {choice(SURNAMES)}"
        self.persons.insert(0, Person(id, name, 1000 + 25 * number, choice(self.files)))

    def insert_namesake(self):
        self.insert(self.any().name)

    def correct(self):
        if person := self.any(lambda person: person not in self.corrected):
            self.corrected.add(person)
            what = self.chance.choice(["name", "note", "born"])
            setattr(person, what, getattr(person, what) + {"born": 1}.get(what, "e"))
            if what == "born":
                # With another year, in another file and under another id, it could be anyone.
                self.spare.add(person)

    def rename(self):
        if person := self.any(lambda person: person not in self.spare):
            person.id = f"r{next(self.numbers)}"

    def reorder(self):
        self.chance.shuffle(self.persons)

    def renumber(self):
        for number, person in enumerate(self.persons):
            person.id = f"p{number}" if person.id else ""

    def merge(self):
        other = self.any(lambda person: person.id and person.file != LETTER)
        if other and (person := self.any(lambda p: not p.same_as and p is not other.survivor)):
            person.same_as = other

    def unmerge(self):
        if person := self.any(lambda person: person.same_as):
            person.same_as = None

    def delete(self):
        person = self.any(lambda person: not self.is_pointed_to(person))
        if len(self.persons) > 3 and not person.same_as and person not in self.corrected:
            self.persons.remove(person)
            self.deleted.append(person)

    def bring_back(self):
        if self.deleted:
            person = self.deleted.pop()
            if any(other.id == person.id for other in self.persons):
                person.id = f"b{next(self.numbers)}"
            person.file = self.chance.choice(self.files)
            self.persons.append(person)

    def move_record(self):
        if person := self.any(lambda person: not self.is_pointed_to(person)):
            person.file = self.chance.choice([*self.files, LETTER])

    def split_list(self):
        self.files.append(f"part{next(self.numbers)}.xml")
        self.any().file = self.files[-1]

    def move_list(self):
        old = self.chance.choice(self.files)
        new = self.files[self.files.index(old)] = f"{next(self.numbers)}/{old.rpartition('/')[2]}"
        (self.site.project / old).unlink(missing_ok=True)
        for person in self.persons:
            person.file = new if person.file == old else person.file

    def ingest(self):
        def records(file):
            return [str(person) for person in self.persons if person.file == file]

        for file in self.files:
            self.site.write(file, register(*records(file), ELY))
        self.site.write("letter.xml", tei("<p>Dear all</p>", header=cast(*records(LETTER))))
        return self.site.ingest()

    def check(self):
        survivors = {(p.name, p.born): p for p in self.persons if not p.same_as}
        shown = {}
        for entity in Entity.objects.filter(kind="person"):
            born = next(fact.date.when.year for fact in entity.record.facts if fact.name == "birth")
            shown[entity.path.removeprefix("person/")] = survivors.pop((entity.label, born))
        assert not survivors
        for id, person in self.given.items():
            found = answer(id)
            if found == 410:
                assert person.survivor in self.deleted or person in self.spare, id
            else:
                assert shown[found.removeprefix("→ ") if "→" in found else id] is person.survivor, (
                    id
                )
        self.given = shown | self.given
        self.corrected.clear()


EDITS = """correct correct rename reorder renumber insert insert_namesake merge unmerge delete
bring_back move_record split_list move_list""".split()


@pytest.mark.parametrize("seed", range(3))
def test_a_lists_year(site, seed):
    editor = Editor(site, seed)
    for number in range(INGESTS):
        assert kinds(editor.ingest()) <= {"record-id-reused", "record-id-taken"}
        if number == INGESTS // 2:
            rebuild()
        editor.check()
        for edit in editor.chance.sample(EDITS, 3):
            getattr(editor, edit)()
