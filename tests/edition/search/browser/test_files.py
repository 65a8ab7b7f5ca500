"""The files of the static search, as an export needs them."""

import re
from copy import deepcopy

import pytest
from django.core.exceptions import ImproperlyConfigured

from edition.search.browser import parts
from edition.search.browser.files import search_files
from edition.search.browser.wording.templates import compiled
from tests.sites import tei


@pytest.fixture
def letters(site, monkeypatch):
    """Enough for several parts."""
    monkeypatch.setattr(parts, "_BYTES_IN_A_PART", 100)
    site.configure(languages=("en",))
    for number in range(16):
        site.write(f"Letter {number}.xml", tei(f"<p>word{number} and others</p>"))
    site.ingest()


def test_each_has_one_plain_name_and_the_same_bytes_again(letters):
    files = list(search_files())
    assert len(dict(files)) == len(files)
    assert all(re.fullmatch(r"search/[a-z0-9/]+\.json\.gz", path) for path, _ in files)
    assert list(search_files()) == files


def test_a_correction_changes_only_the_files_of_its_part(site, letters):
    before = dict(search_files())
    site.publish("<p>word3 and some others</p>", "Letter 3")
    after = dict(search_files())
    assert {path for path in before.keys() & after.keys() if before[path] != after[path]} == {
        "search/contents.json.gz"
    }
    assert 0 < len(after.keys() - before.keys()) < len(after) / 5


def test_an_empty_site_can_be_searched(site, copy):
    [answer] = copy().compare([{"q": "bridge"}])
    assert answer.find_class("empty")


@pytest.fixture
def own_template(settings, tmp_path):
    engine = deepcopy(settings.TEMPLATES[0])
    settings.TEMPLATES = [engine | {"DIRS": [tmp_path / "own", *engine["DIRS"]]}]
    (tmp_path / "own/search").mkdir(parents=True)
    return lambda name, text: (tmp_path / "own" / name).write_text(text)


def test_a_sites_own_templates_apply(site, own_template, copy, tab):
    own_template("search/_ink.html", "{% if not crops %}<i>no ink</i>{% endif %}")
    main = "{% block main %}<p id='own'>{% now 'Y' %}</p>{{ block.super }}{% endblock %}"
    own_template("search/page.html", '{% extends "search/page.html" %}' + main)
    site.publish("<p>a bridge</p>")
    copy().open(tab, q="bridge")
    assert tab.inner_text(".hit i") == "no ink"
    assert tab.is_visible("#own")


def test_a_sites_page_without_the_script_is_refused(site, own_template):
    own_template("search/page.html", '{% extends "base.html" %}')
    with pytest.raises(ImproperlyConfigured, match="lacks the search of the static copy"):
        next(search_files())


@pytest.mark.parametrize(
    ("markup", "named"),
    [("{% now 'Y' %}", "{% now 'Y' %}"), ("{{ hit.ref|upper }}", "the filter upper")],
)
def test_a_sites_template_that_the_script_cannot_fill_is_named(own_template, markup, named):
    own_template("own.html", f"<p>\n{markup}</p>")
    own_template("spared.html", f"a{{% if not static_copy %}}{markup}{{% endif %}}")
    with pytest.raises(ImproperlyConfigured, match=rf"own\.html, line 2: .* {re.escape(named)}"):
        compiled("own.html")
    assert compiled("spared.html") == ["a", ["if"]]
