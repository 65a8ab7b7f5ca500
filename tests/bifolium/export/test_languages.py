"""A page that is made for all languages together is the one that each would get by itself."""

from functools import partial

import pytest
from django.utils import translation
from django.utils.translation import gettext

from bifolium.export.addresses.address import Address
from bifolium.export.addresses.inventory import Inventory
from bifolium.export.hosting import published_at
from bifolium.export.pages.rendering import (
    MADE_TOGETHER,
    SORTED_LISTS,
    answered,
    groups_for,
    in_each_language,
)
from bifolium.export.work import Work
from bifolium.releasing import release
from edition.static_copy.languages import UnalikeError, per_language
from edition.static_copy.state import StaticCopy
from tests.bifolium.languages.test_unmarked import CRITICAL, LETTER
from tests.sites import SAMPLE, tei

EDITIONS = ("epidoc-campa", "epidoc-papyri", "letters-humboldt", "msdesc-wellcome")
LISTS = (
    Address("edition:library", "", (("page", "2"),)),
    Address("entities:register", "entities/person/"),
)


@pytest.fixture
def work(site, tmp_path):
    site.configure(languages=("fr", "es", "de"))
    with published_at("https://example.org/a", StaticCopy()):
        yield partial(Work, StaticCopy(), tmp_path)


def assert_all_alike(work, most_unalike=0):
    """Gives the routes that were compared. Some addresses are found only by their links."""
    addresses = [each for each in (*Inventory().addresses, *LISTS) if groups_for(work, each)]
    unalike = []
    for address in addresses:
        make = partial(answered, work, address, address.place)
        try:
            groups = groups_for(work, address)
            together = [pair for g in groups for pair in zip(g.codes, g.write(make), strict=True)]
        except UnalikeError:
            unalike.append(address)
            continue
        assert sorted(code for code, _ in together) == sorted(work.languages)
        for code, text in together:
            with translation.override(code):
                assert text.splitlines() == make().splitlines(), f"{address} in {code}"
        for place in ("compare/?text=t&text=t:B", "documents/t/?version=B&lemmas=on"):
            linked = work.links.to(place).source
            addresses += [linked] * (address.path == "documents/t/" and linked not in addresses)
    assert len(unalike) <= most_unalike
    return {address.route for address in addresses}


def test_every_kind_of_page_is_the_same_either_way(site, work, settings):
    site.ingest(SAMPLE, site.write("t.xml", CRITICAL), site.write("l.xml", LETTER))
    (about := settings.SITE.home / "about").mkdir()
    (about / "a.md").write_text("# Principles")
    (about / "a.de.md").write_text("# Grundsätze", encoding="utf-8")
    release("1")
    assert assert_all_alike(work()) == MADE_TOGETHER | SORTED_LISTS


def test_so_are_those_of_real_editions(site, work, shared):
    site.configure(languages=("fr", "en", "de"))
    site.ingest(*(shared / "editions" / name for name in EDITIONS))
    # A catalogue may say in its own words what an attribute says in one language only.
    assert "edition:document" in assert_all_alike(work(), most_unalike=6)


def test_a_list_is_in_the_order_of_each_alphabet(site, exported):
    names = "".join(f"<person><persName>{name}</persName></person>" for name in ("Ñata", "Nuño"))
    header = f"<profileDesc><particDesc><listPerson>{names}</listPerson></particDesc></profileDesc>"
    site.ingest(site.write("a.xml", tei("<p>Words</p>", header=header)))
    site.configure(languages=("en", "es", "de"))
    copy = exported()
    first = [
        copy.page(f"{folder}entities/person/").findtext(".//tbody//bdi")
        for folder in ("", "es/", "de/")
    ]
    assert first == ["Ñata", "Nuño", "Ñata"]


@pytest.mark.parametrize(
    "make",
    [
        lambda: gettext("Library")[:3],
        per_language(lambda: "only here" * (translation.get_language() == "de")),
    ],
)
def test_what_cannot_be_made_together_is_made_for_each(work, make):
    with pytest.raises(UnalikeError):
        work().together[0].write(make)
    assert in_each_language(work(), make, work().together) == in_each_language(work(), make)


def test_the_editors_own_templates_are_run_in_each_language(work, settings):
    (settings.SITE.home / "templates").mkdir()
    (settings.SITE.home / "templates/base.html").write_text("")
    assert work().together == work().by_alphabet == []
