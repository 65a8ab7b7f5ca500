import pytest

from edition.formats.discovery import discover
from tests.edition.formats.pagefiles import alto, block, lay_out, mets, page, region, tei
from tests.systems import link, move_home

TIDE = "the tide came in over the long marsh"
MILL = "a windmill stood behind the granary"
LETTER = tei("<p>Dear sister</p>")


def alto_page(text=TIDE, **options):
    return alto(block(text), **options)


def page_page(text=TIDE, **options):
    return page(region("", (0, 0, 900, 100), text), **options)


@pytest.fixture
def found(tmp_path):
    def found(files, *names):
        folder = lay_out(tmp_path / "project", files)
        return discover([folder / name for name in names or [""]], tmp_path / "scratch")

    return found


def summary(discovery):
    return [(s.format, s.name, [part.name for part in s.parts]) for s in discovery.sources]


def kinds(discovery):
    return [notice.concern.kind for notice in discovery.notices]


@pytest.mark.parametrize(
    "content",
    [
        LETTER.encode("utf-8-sig"),
        ('<?xml version="1.0" encoding="UTF-16"?>' + LETTER).encode("utf-16"),
        ('<?xml version="1.0" encoding="ISO-8859-1"?><!-- é -->' + LETTER).encode("latin-1"),
        ('<?xml version="1.0" encoding="Shift_JIS"?><!-- 源 -->' + LETTER).encode("shift_jis"),
        '<!DOCTYPE TEI [<!ENTITY a "<alto>">]>' + LETTER,
        f"<!-- {'<alto> ' * 20_000} -->" + LETTER,
        '<t:TEI xmlns:t="http://www.tei-c.org/ns/1.0"/>',
        '<seg xmlns="http://www.tei-c.org/ns/1.0"/>',
        '<leaf><p xmlns="http://www.tei-c.org/ns/1.0"/></leaf>',
        "<TEI.2/>",
        "<listPerson/>",
    ],
    ids=range(11),
)
def test_tei_is_recognised(found, content):
    assert summary(found({"é 1.tei.XML": content})) == [("tei", "é 1", [])]


def test_the_files_that_come_with_an_export_are_passed_over_unless_they_are_named(found):
    cts = '<work xmlns="http://chs.harvard.edu/xmlns/cts"/>'
    files = {"a.xml": LETTER, "__cts__.xml": cts, "metadata.xml": "<trpDocMetadata/>"}
    assert kinds(found(files)) == []
    assert kinds(found(files, "metadata.xml")) == ["other-xml"]


def test_other_xml_is_a_warning_and_broken_xml_a_refusal(found):
    discovery = found(
        {"f1.xml": alto_page(), "empty.xml": "", "cut.xml": "<a>\n<b>", "metadata.xml": "<doc/>"}
    )
    assert summary(discovery) == [("alto", "project", ["f1.xml"])]
    assert kinds(discovery) == ["other-xml"]
    assert [(r.file.name, r.line) for r in discovery.refusals] == [("cut.xml", 2), ("empty.xml", 1)]


@pytest.mark.parametrize(("name", "cause"), [("gone", "no such file"), ("scans", "no TEI, ALTO")])
def test_a_path_with_nothing_is_refused(found, name, cause):
    (refusal,) = found({"scans/f1.jpg": "x"}, name).refusals
    assert cause in refusal.cause


def test_hidden_folders_and_sites_are_passed_over(found):
    names = (".git/a.xml", "__MACOSX/a.xml", "._a.xml", "site/sources/a.xml", "a.xml")
    discovery = found(dict.fromkeys(names, LETTER) | {"site/bifolium.toml": ""})
    assert [s.path.parent.name for s in discovery.sources] == ["project"]
    assert not discovery.notices


def test_a_static_copy_is_passed_over_unless_its_sources_are_named(found):
    names = ("a.xml", "public/documents/a.xml", "public/sources/a.xml")
    files = dict.fromkeys(names, LETTER) | {"public/.bifolium-export": ""}
    assert [s.path.parent.name for s in found(files).sources] == ["project"]
    assert "this is a static copy" in found({}, "public").refusals[0].cause
    assert [s.path.parent.name for s in found({}, "public/sources").sources] == ["sources"]


def test_a_file_named_twice_is_one_source(found):
    discovery = found({"a/b.xml": LETTER}, "", "a", "a/b.xml")
    assert (len(discovery.sources), discovery.refusals) == (1, [])


def test_a_single_file_may_use_its_project_but_not_the_home_folder(found, tmp_path, monkeypatch):
    assert found({"tei/a.xml": LETTER}, "tei/a.xml").sources[0].root.name == "project"
    move_home(monkeypatch, tmp_path / "project")
    assert found({}, "tei/a.xml").sources[0].root.name == "tei"


def test_links_out_of_the_folder_are_not_followed(found, tmp_path):
    lay_out(tmp_path, {"outside/secret.xml": LETTER, "project/a.xml": LETTER})
    for name, target in {
        "b.xml": "../outside/secret.xml",
        "out": "../outside",
        "loop": ".",
    }.items():
        link(tmp_path / "project" / name, target)
    discovery = found({})
    assert summary(discovery) == [("tei", "a", [])]
    assert kinds(discovery) == ["link-not-followed"] * 2


def test_pages_come_in_natural_order(found):
    names = ["f1.xml", "f2.xml", "f2-bis.xml", "f2v.xml", "F10.xml"]
    assert summary(found(dict.fromkeys(sorted(names), alto_page())))[0][2] == names


@pytest.mark.parametrize("folder", ["alto", "GT-PAGE", "pagexml", "OCR-D-OCR-TESS", "data/ALTO_4"])
def test_pages_skip_a_generic_folders_name(found, folder):
    assert found({f"psalter/{folder}/1.xml": alto_page()}).sources[0].name == "psalter"


def test_one_named_page_does_not_stand_for_its_book(found):
    files = {f"psalter/f{n}.xml": alto_page() for n in (1, 2, 3)}
    assert found(files, "psalter/f2.xml").sources[0].name == "f2"
    both = found(files, "psalter/f2.xml", "psalter/f1.xml")
    assert summary(both) == [("alto", "psalter", ["f1.xml", "f2.xml"])]


@pytest.mark.parametrize("prefix", ["alto/", "file://./alto/", "https://example.org/text/"])
def test_mets_gives_the_order(found, prefix):
    files = {f"alto/{name}.xml": alto_page() for name in "abc"}
    discovery = found(files | {"mets.xml": mets([f"{prefix}c.xml"], [f"{prefix}a.xml"])})
    assert summary(discovery) == [("alto", "project", ["c.xml", "a.xml", "b.xml", "mets.xml"])]
    assert not discovery.notices


def test_each_of_several_mets_files_is_a_document(found):
    files = {f"{name}.xml": alto_page() for name in "ab"}
    files |= {"may_mets.xml": mets(["b.xml"]), "june_mets.xml": mets(["a.xml"])}
    assert {s.name: s.parts[0].name for s in found(files).sources} == {
        "may": "b.xml",
        "june": "a.xml",
    }


def test_a_named_mets_file_stands_for_its_pages(found):
    files = {"book/alto/a.xml": alto_page(), "book/mets.xml": mets(["alto/a.xml"])}
    assert summary(found(files, "book/mets.xml")) == [("alto", "book", ["a.xml", "mets.xml"])]


@pytest.mark.parametrize(
    ("alto_name", "page_name"),
    [("alto/f1.xml", "page/f1.xml"), ("f1.alto.xml", "f1.xml"), ("first/f1.xml", "second/f1.xml")],
)
def test_the_same_page_in_both_formats_is_read_once(found, alto_name, page_name):
    discovery = found({alto_name: alto_page(), page_name: page_page()})
    assert [(s.format, len(s.parts)) for s in discovery.sources] == [("page", 1)]
    assert kinds(discovery) == ["same-pages"]


def test_a_page_that_only_one_format_has_is_kept(found):
    files = {"alto/f1.xml": alto_page(), "alto/f2.xml": alto_page(MILL), "page/f1.xml": page_page()}
    (source,) = found(files).sources
    assert [part.parent.name for part in source.parts] == ["page", "alto"]


def test_text_wins_over_bare_layout(found):
    (source,) = found({"alto/f1.xml": alto_page(), "page/f1.xml": page_page("")}).sources
    assert (source.format, len(source.parts)) == ("alto", 1)


def test_two_books_with_the_same_page_names_are_two(found):
    discovery = found({"one/f1.xml": alto_page(), "two/f1.xml": page_page(MILL)})
    assert [source.name for source in discovery.sources] == ["one", "two"]


def test_a_tei_stands_for_the_pages_that_it_was_made_from(found):
    edition = tei(f'<pb facs="img/Scan 1.JPG"/><p>{TIDE.title()}.</p><pb facs="f2.jpg"/>')
    files = {"f1.xml": alto_page(image="scan 1.jpg"), "f2.xml": alto(""), "f3.xml": alto_page(MILL)}
    discovery = found(files | {"edition.xml": edition})
    assert summary(discovery) == [("tei", "edition", []), ("alto", "project", ["f3.xml"])]
    assert "2 ALTO pages" in discovery.notices[0].detail


@pytest.mark.parametrize("body", [f'<pb facs="f1.jpg"/><p>{MILL}</p>', f"<p>{TIDE}</p>"])
def test_a_name_or_a_text_alone_does_not_hide_a_page(found, body):
    assert len(found({"book/f1.xml": alto_page(), "other.xml": tei(body)}).sources) == 2


def links(*targets):
    return tei("".join(f'<link target="txt:{target} img:z"/>' for target in targets))


ALIGNED = {
    "texts/deed-w.xml": tei('<w xml:id="d1">a</w>'),
    "texts/deed-c.xml": tei('<w xml:id="d1"><c>a</c></w>'),
    "texts/deed_2-w.xml": tei('<w xml:id="e1">b</w>'),
    "zones/deed_surf-zones.xml": tei(""),
    "img_links/deed_surf-links.xml": links("d1"),
    "zones/deed_2_surf-zones.xml": tei(""),
    "zones/leaf9-zones.xml": tei(""),
    "img_links/leaf9-links.xml": links("e1"),
    "alto/surf.xml": alto_page(),
}
SECOND = ("tei", "deed_2-w", ["deed_2_surf-zones.xml", "leaf9-zones.xml", "leaf9-links.xml"])


def test_stand_off_files_are_parts_of_their_text(found):
    discovery = found(ALIGNED)
    first = ("tei", "deed-c", ["deed_surf-zones.xml", "deed_surf-links.xml"])
    assert summary(discovery) == [first, SECOND]
    assert kinds(discovery) == ["same-text"]


def test_a_named_text_finds_its_stand_off_files(found):
    assert summary(found(ALIGNED, "texts/deed_2-w.xml")) == [SECOND]


@pytest.mark.parametrize(
    ("folder", "count"),
    [
        ("segmonto-atys", 1),
        ("lectaurep-lepidemo", 3),
        ("lectaurep-page2tei", 2),
        ("transkribus-partizione", 14),
        ("page-ocrd", 4),
        ("alto-manuscript-2col", 1),
        ("entities-thun", 868),
        ("../oriflamms-shape", 1),
    ],
)
def test_corpus(shared, tmp_path, folder, count):
    discovery = discover([shared / "corpus" / folder], tmp_path)
    assert (len(discovery.sources), discovery.refusals) == (count, [])
