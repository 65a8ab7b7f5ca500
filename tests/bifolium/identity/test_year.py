"""Whatever an editor does, each address ever given out shows its work, or says that it is gone."""

import re
from dataclasses import dataclass, field
from itertools import count, cycle
from pathlib import Path
from tempfile import mkdtemp

from django.db import transaction
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule
from hypothesis.stateful import run_state_machine_as_test as run

from bifolium.ingest.rebuilding import rebuild
from bifolium.ingest.removing import remove
from edition.models import Document, Page
from tests.bifolium.identity.files import corpus, prose, shown
from tests.sites import tei

NAMES = [f"{folder}/brief{number}.xml" for folder in ("a", "b") for number in range(1, 6)]
CHOICE = st.integers(0, 99)
MARK = re.compile(r"(?:work|leaf)\d+")


@dataclass
class Leaf:
    name: str
    words: list[str]
    id: str = ""


@dataclass
class Work:
    """Its heading stands on its first leaf, which never leaves it."""

    name: str
    leaves: list[Leaf]

    @property
    def xml(self):
        pages = (
            f"<pb {leaf.id and f'xml:id={leaf.id!r}'}/><p>{' '.join(leaf.words)}</p>"
            for leaf in self.leaves
        )
        return tei("".join(pages), title="Letter to the mill")


@dataclass
class File:
    works: list[Work] = field(default_factory=list)
    is_broken: bool = False


class Year(RuleBasedStateMachine):
    def __init__(self, site, client, folder):
        super().__init__()
        self.site, self.client, self.folder = site, client, Path(mkdtemp(dir=folder))
        self.files, self.given, self.numbers = {}, {}, count()
        self.transaction = transaction.atomic()
        self.transaction.__enter__()

    def teardown(self):
        transaction.set_rollback(True)
        self.transaction.__exit__(None, None, None)

    def leaf(self, *heading):
        name = f"leaf{next(self.numbers)}"
        return Leaf(name, [*heading, *prose(name, 200 if heading else 30).split()])

    def work(self):
        name = f"work{next(self.numbers)}"
        return Work(name, [self.leaf(name), self.leaf(), self.leaf()])

    def pick(self, choice):
        works = [work for file in self.files.values() for work in file.works]
        return works[choice % len(works)]

    def name(self, choice):
        return sorted(self.files)[choice % len(self.files)]

    def free(self, choice):
        return next(name for name in NAMES[choice % 10 :] + NAMES if name not in self.files)

    @initialize(pace=st.integers(1, 5))
    def begin(self, pace):
        self.due = cycle([False] * pace + [True])
        self.files = {name: File([self.work()]) for name in NAMES[:3]}
        self.ingest(prune=False)

    has_room = precondition(lambda self: len(self.files) < 8)

    @rule(choice=CHOICE, leaf=CHOICE, word=st.integers(2, 25))
    def correct(self, choice, leaf, word):
        leaves = self.pick(choice).leaves
        leaves[leaf % len(leaves)].words[word] += "e"

    @has_room
    @rule(old=CHOICE, new=CHOICE)
    def rename_or_move(self, old, new):
        name = self.free(new)
        self.files[name] = self.files.pop(self.name(old))

    @rule(a=CHOICE, b=CHOICE)
    def swap(self, a, b):
        a, b = self.name(a), self.name(b)
        self.files[a], self.files[b] = self.files[b], self.files[a]

    @has_room
    @rule()
    def renumber_after_a_new_first(self):
        files = [File([self.work()]), *(self.files[name] for name in sorted(self.files))]
        self.files = dict(zip(NAMES, files, strict=False))

    @rule(choice=CHOICE)
    def put_a_text_first_in_a_file(self, choice):
        self.files[self.name(choice)].works.insert(0, self.work())

    @has_room
    @rule(choice=CHOICE, new=CHOICE)
    def split(self, choice, new):
        work, other = self.pick(choice), self.work()
        other.leaves[1:], work.leaves[1:] = work.leaves[2:], work.leaves[1:2]
        self.files[self.free(new)] = File([other])

    @rule(choice=CHOICE, place=CHOICE)
    def insert_a_leaf(self, choice, place):
        leaves = self.pick(choice).leaves
        leaves.insert(1 + place % len(leaves), self.leaf())

    @rule(choice=CHOICE, place=CHOICE)
    def delete_a_leaf(self, choice, place):
        leaves = self.pick(choice).leaves
        position = 1 + place % len(leaves)
        del leaves[position : position + 1]

    @rule(choice=CHOICE)
    def number_the_leaves_or_stop(self, choice):
        for number, leaf in enumerate(self.pick(choice).leaves):
            leaf.id = "" if choice % 3 == 0 else f"{self.pick(choice).name}-{number}"

    @precondition(lambda self: len(self.files) > 1)
    @rule(choice=CHOICE)
    def delete(self, choice):
        del self.files[self.name(choice)]

    @rule(choice=CHOICE)
    def break_or_mend(self, choice):
        self.files[self.name(choice)].is_broken ^= True

    @rule(choice=CHOICE)
    def remove_or_rebuild(self, choice):
        ids = list(Document.objects.order_by("id").values_list("id", flat=True))
        remove([ids[choice % len(ids)]]) if ids and choice % 2 else rebuild()
        self.is_checked = False

    @rule(prune=st.booleans())
    def ingest(self, prune):
        self.save()
        # The one way for an address to mean another text is one on which --strict fails.
        rehearsal = self.site.ingest(self.folder, prune=prune, dry_run=True)
        if not any(notice.concern.kind == "other-text" for notice in rehearsal.notices):
            self.site.ingest(self.folder, prune=prune)
            self.is_checked = False

    def save(self):
        for path in self.folder.glob("*/*"):
            if path.relative_to(self.folder).as_posix() not in self.files:
                path.unlink()
        for name, file in self.files.items():
            texts = [work.xml for work in file.works]
            xml = (corpus(*texts) if len(texts) > 1 else texts[0])[: -9 if file.is_broken else None]
            path = self.folder / name
            if not path.exists() or path.read_text(encoding="utf-8") != xml:
                path.parent.mkdir(exist_ok=True)
                path.write_text(xml, encoding="utf-8")

    @invariant()
    def every_address_tells_the_truth(self):
        if next(self.due):
            self.ingest(prune=False)
        if self.is_checked:
            return
        self.is_checked = True
        current = [f"/documents/{id}.txt" for id in Document.objects.values_list("id", flat=True)]
        current += [page.get_absolute_url() for page in Page.objects.all()]
        for address in dict.fromkeys((*self.given, *current)):
            text = shown(self.client, address)
            assert text != 404, address
            if text != 410:
                mark = MARK.findall(text)[-1]
                assert self.given.setdefault(address, mark) == mark, address
        published = [self.given[address] for address in current if address.endswith(".txt")]
        assert len(set(published)) == len(published), "a work is published twice"


def test_an_editors_year(site, client, tmp_path):
    year = settings(max_examples=5, stateful_step_count=25, phases=[Phase.generate])
    run(lambda: Year(site, client, tmp_path), settings=year)
