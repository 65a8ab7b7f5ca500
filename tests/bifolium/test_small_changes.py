"""A small change touches little, and leaves the site as a rebuild would."""

import cProfile
import os
import pstats
import re
import sys
from collections import Counter
from functools import partial
from itertools import accumulate
from random import Random

import pytest
from django.db import connection
from PIL import Image

from bifolium.ingest.rebuilding import rebuild
from bifolium.ingest.removing import remove
from bifolium.models import Claim
from bifolium.releasing import release
from edition.collections.lookup import ids_in, members_of
from edition.collections.models import Collection, Content
from edition.models import Document, Letter, Naming
from edition.storage.compressed_files import read_plain
from entities.models import Entity
from entities.resolving.tallies import sums_of
from tests.bifolium.identity.files import alto
from tests.entities.files import all_links, cast, dump, person, register, stored
from tests.entities.letters.files import context, description
from tests.sites import tei
from tests.texts import corpus, member

NAMES = ["ref='#p1'", "ref='#p2'", "key='3'", "key='2'", "ref='viaf:7'", "ref='#own'", "ref='#no'"]


def letter(
    number, names=(), year=1850, series="Letters", licence=1, shelf="A", own=0, word="", links=()
):
    text = " ".join(f"w{number}x{each}" for each in range(200))
    named = "".join(f" <persName {name}>N{len(names)}</persName>" for name in names)
    sent = description("<persName ref='#p1'>One</persName>", when=year, more=context(**dict(links)))
    header = f"<profileDesc>{sent}</profileDesc>" + cast(person("own", f"Own {own}")) * bool(own)
    source = f"""<seriesStmt><title>{series}</title></seriesStmt><sourceDesc><msDesc><msIdentifier>
        <repository>Archive</repository><idno>{shelf}</idno></msIdentifier></msDesc>"""
    terms = f"<availability><licence target='https://example.org/{licence}'/></availability>"
    whole = tei(f"<p>{text} {word}{named}</p>", title=f"Letter {number}", header=header)
    whole = whole.replace("<sourceDesc><p/>", source)
    return whole.replace("<publicationStmt><p/>", f"<publicationStmt>{terms}")


def people(name="Three"):
    return register(person("p1", "One"), person("p2", "Two"), person("p3", name))


def derived():
    return {
        "entities": {
            e.path: (e.label, e.mention_count, e.document_count, e.record, sums_of(e.path))
            for e in Entity.objects.all()
        },
        "links": sorted((id, k.mention, k.entity, k.label) for id, k in all_links()),
        "namings": sorted(Naming.objects.values_list("document", "entity", "date", "packed")),
        "letters": {each.pk: each.neighbours for each in Letter.objects.all()},
        "collections": [
            (
                each,
                [(m.document_id, m.part_id) for m in members_of(Collection(**each))],
                [*ids_in(each["slug"]).order_by("position")],
                ids_in(each["slug"]).get(position=0),
            )
            for each in Collection.objects.values()
        ],
        "graph": set(stored()),
    }


@pytest.mark.parametrize("seed", range(3))
def test_any_run_of_changes_leaves_what_a_rebuild_would(site, seed):
    random = Random(seed)
    choices = {
        "names": lambda: random.choices(NAMES, k=random.randrange(5)),
        "year": lambda: random.randrange(1850, 1854),
        "series": lambda: random.choice(["Letters", "Drafts"]),
        "licence": lambda: random.randrange(3),
        "shelf": lambda: random.choice("AB"),
        "own": lambda: random.choice([0, 0, 0, 1, 2]),
        "word": lambda: f"new{random.randrange(9)}",
    }
    letters = {n: {key: choose() for key, choose in choices.items()} for n in range(6)}
    site.write("people.xml", people())
    for number in range(4):
        site.write(f"l{number}.xml", letter(number, **letters[number]))
    site.ingest()
    for step in range(1, 19):
        number, key = random.randrange(6), random.choice([*choices, "names", "list", "remove"])
        if key == "list":
            site.ingest(site.write("people.xml", people(f"Three {step}")))
        elif key == "remove":
            remove(Document.objects.filter(id=f"l{number}").values_list("id", flat=True)[:])
        else:
            letters[number][key] = choices[key]()
            site.ingest(site.write(f"l{number}.xml", letter(number, **letters[number])))
        if step % 6 == 0:
            before = derived()
            assert before["graph"] == set(dump())
            rebuild()
            assert derived() == before


@pytest.mark.parametrize("seed", range(2))
def test_neighbours_and_collections_follow_letters_that_come_go_and_move(site, seed):
    random = Random(seed)
    pointers = ["l{}.xml", "#l{}", "https://example.org/l{}.html", "moved-l{}.xml", "#id{}"]
    choices = {
        "year": lambda: random.choice(["", *range(1850, 1856)]),
        "series": lambda: random.choice(["Letters"] * 6 + ["letters.", "Drafts"]),
        "links": lambda: [
            (side, random.choice(pointers).format(random.randrange(12)))
            for side in ("prev", "next")
            if random.random() < 0.4
        ],
    }
    letters = {n: {key: choose() for key, choose in choices.items()} for n in range(12)}
    files = {number: f"l{number}.xml" for number in letters}

    def write(number):
        named = f'<TEI xml:id="id{random.randrange(12)}" '
        return site.write(files[number], letter(number, **letters[number]).replace("<TEI ", named))

    site.write("catalogue.csv", "file,collection\nl1,Box / Top\nl2,Box / Top\nl3,Box\nl10,Box\n")
    site.ingest(site.write("people.xml", people()), *map(write, range(9)), site.project)
    for step in range(1, 25):
        number, key = random.randrange(12), random.choice([*choices, "year", "rename", "remove"])
        if key == "remove":
            remove(
                [*Document.objects.filter(title=f"Letter {number}").values_list("id", flat=True)]
            )
        elif key == "rename":
            (site.project / files[number]).unlink(missing_ok=True)
            files[number] = f"moved-l{number}.xml"
            site.ingest(write(number))
        else:
            letters[number][key] = choices[key]()
            site.ingest(write(number))
        if step % 4 == 0:
            before = derived()
            rebuild()
            assert derived() == before


def test_a_prefix_that_a_correction_puts_in_doubt_leaves_no_trace(site):
    def publish(*names):
        site.publish("".join(f"<p><persName {name}>Someone</persName></p>" for name in names))

    site.ingest(site.write("people.xml", people()))
    publish("key='2'", "key='3'")
    assert len(all_links()) == 2
    publish("ref='#p1'", "ref='#none' key='2'", "ref='#neither' key='3'")
    before = derived()
    rebuild()
    assert derived() == before


def test_a_document_that_a_rebuild_lost_comes_back_into_its_collection(site):
    for number in range(3):
        site.write(f"l{number}.xml", letter(number))
    site.ingest()
    # As if an earlier Bifolium had found a document where this one finds none.
    Claim.objects.filter(id="l1").update(ordinal=2)
    rebuild()
    assert Content.objects.count() == 2
    site.write("l1.xml", letter(1, word="mended"))
    assert site.ingest().added == ["l1"]
    assert Content.objects.count() == 3


def work_of(change):
    """In calls of Python and in steps of SQLite, which unlike time are the same in each run."""
    log, database = [], connection.connection
    # Neither is written in Python, or the steps would count among the calls.
    database.set_trace_callback(log.append)
    database.set_progress_handler(partial(log.append, None), 10)
    try:
        with cProfile.Profile() as profile:
            change()
    finally:
        database.set_trace_callback(None)
        database.set_progress_handler(None, 0)
    statements = accumulate(log, lambda running, entry: entry or running)
    steps = Counter(sql for sql, entry in zip(statements, log, strict=True) if entry is None)
    return pstats.Stats(profile).total_calls, steps


def test_small_changes_do_hardly_more_in_a_site_ten_times_as_large(site):
    def write(number, year=0, **changes):
        links = [("prev", f"l{number - 1}.xml")]
        text = letter(number, NAMES[:5], year or 1000 + number, links=links, **changes)
        return site.write(f"l{number}.xml", text)

    def costs(size):
        site.ingest(*map(write, range(size)))
        site.ingest(write(3, word="once"))
        found = {"text": work_of(lambda: site.ingest(write(3, word="again")))}
        found["header"] = work_of(lambda: site.ingest(write(4, 1009, licence=2)))
        found["new"] = work_of(lambda: site.ingest(write(1000 + size, 1005)))
        found["gone"] = work_of(lambda: remove([f"l{1000 + size}"]))
        site.ingest(catalogue := site.write("catalogue.csv", "file,collection\nl5,Box\nl6,Box"))
        found["catalogued"] = work_of(lambda: site.ingest(write(6, 1011)))
        catalogue.unlink()
        return found

    site.configure(base_url="http://127.0.0.1:8000")
    site.ingest(site.write("people.xml", people()))
    small, large = costs(15), costs(150)
    # The index adds up its checksums, and a new file may be one that has gone from elsewhere.
    allowed = re.compile(r'FROM "(search_indexeddocument"|bifolium_accession"$)')
    for change, (calls, steps) in large.items():
        assert calls < 1.1 * small[change][0], change
        # To go through all documents takes at least three steps for each.
        long = {sql for sql, tens in steps.items() if tens > 30 + small[change][1][sql]}
        assert [sql for sql in long if not allowed.search(sql)] == [], change


def test_a_file_that_is_renamed_retitled_and_corrected_at_once_is_known_again(site):
    site.ingest(site.write("box/l1.xml", letter(1)), site.write("box/l2.xml", letter(2)))
    (site.project / "box/l2.xml").unlink()
    file = site.write("other.xml", letter(2, word="mended").replace("Letter 2", "A note"))
    assert site.ingest(file).renamed == {"l2": file}


def test_namesakes_are_numbered_on_from_those_that_the_site_has(site):
    for folders in ("ab", "c", "de"):
        site.ingest(*(site.write(f"{each}/text.xml", letter(ord(each))) for each in folders))
    titles = Document.objects.order_by("id").values_list("id", "title")
    assert [*titles] == [
        (f"text{suffix}", f"Letter {number}")
        for number, suffix in enumerate(["", "-2", "-3", "-4", "-5"], ord("a"))
    ]


def test_a_file_that_is_overwritten_with_another_text_is_no_correction(site):
    for number in (1, 2):
        site.write(f"l{number}.xml", letter(number))
    site.ingest()
    (site.project / "l2.xml").unlink()
    report = site.ingest(
        site.write("l1.xml", letter(2, word="mended").replace("Letter 2", "Letter 1"))
    )
    assert (report.replaced, list(report.renamed)) == (["l2"], ["l2"])


def test_a_new_text_replaces_what_its_file_last_held_and_not_what_had_left_it(site):
    first, second = (site.write(f"l{number}.xml", letter(number)) for number in (1, 2))
    site.ingest()
    site.ingest(second.replace(first))
    assert site.ingest(site.write("l1.xml", letter(3))).replaced == ["l2"]
    assert Document.objects.get(id="l1").title == "Letter 1"


def test_a_correction_discards_its_own_copies_but_none_that_another_uses(site, settings):
    for name in ("shared", "own"):
        Image.new("L", (8, len(name))).save(site.write(f"{name}.png", b""))
    site.write("a.xml", tei("<pb facs='shared.png'/><p>One</p>"))
    site.write("b.xml", tei("<pb facs='shared.png'/><p>Two</p><pb facs='own.png'/>"))
    site.ingest()
    site.ingest(site.write("b.xml", tei("<p>Two</p>")))
    kept = {read_plain(path) for path in settings.SITE.files.glob("*/*")}
    assert kept == {(site.project / name).read_bytes() for name in ("a.xml", "b.xml", "shared.png")}


def test_a_correction_keeps_a_released_copy_whatever_its_file_is_called(site, settings):
    part = site.write("note.über", "As it was released")
    include = "<include xmlns='http://www.w3.org/2001/XInclude' href='note.über' parse='text'/>"
    file = site.write("a.xml", tei(f"<p>{include}</p>"))
    site.ingest(file)
    release("first")
    site.ingest(site.write("a.xml", tei(f"<p>{include}!</p>")))
    part.write_text("As it is now", encoding="utf-8")
    assert site.ingest(file).replaced == ["a"]
    assert b"As it was released" in {p.read_bytes() for p in settings.SITE.files.glob("*/*")}


def test_a_corrected_corpus_leaves_no_copy_of_a_document_that_was_removed(site, settings):
    site.write("all.xml", corpus("All", "one", "two"))
    site.ingest()
    remove(["two"])
    site.write("all.xml", corpus("All", member("one").replace("</p>", " more</p>"), "two"))
    assert site.ingest().replaced == ["one"]
    kept = set(settings.SITE.files.glob("*/*"))
    rebuild()
    assert set(settings.SITE.files.glob("*/*")) == kept


def test_what_a_killed_ingest_has_spooled_is_cleared_away(site, settings):
    left = settings.SITE.shared / "spool/earlier/1"
    left.parent.mkdir(parents=True)
    left.write_bytes(b"text")
    site.publish("<p>One</p>")
    assert not (settings.SITE.shared / "spool").exists()


@pytest.mark.skipif(sys.platform != "linux", reason="other systems allow no such name")
@pytest.mark.parametrize(
    ("name", "content"),
    [
        (b"\xe4.xml", letter(1)),
        (b"\xe4/b.xml", letter(1)),
        (b"\xe4/catalogue.csv", "file,collection\na,Box"),
        (b"book/\xe4.xml", alto("page")),
    ],
    ids=["file", "folder", "catalogue", "page"],
)
def test_a_name_that_is_no_unicode_is_refused_by_itself(site, name, content):
    files = [site.write("a.xml", letter(1)), site.write(os.fsdecode(name), content)]
    for paths in ([site.project], files):
        report = site.ingest(*paths)
        assert [*report.added, *report.unchanged] == ["a"]
        assert [(r.file, "rename it" in r.cause) for r in report.refusals] == [(files[1], True)]
