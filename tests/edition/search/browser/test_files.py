"""The files of the static search, as an export needs them."""

import re
from copy import deepcopy

import pytest
from django.core.exceptions import ImproperlyConfigured

from edition.search.browser import parts
from edition.search.browser.files import search_files
from edition.search.browser.templates import compiled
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


@pytest.mark.parametrize(
    ("markup", "named"),
    [("{% now 'Y' %}", "{% now 'Y' %}"), ("{{ hit.ref|upper }}", "the filter upper")],
)
def test_a_sites_template_that_the_script_cannot_fill_is_named(settings, tmp_path, markup, named):
    (tmp_path / "own.html").write_text(f"<p>\n{markup}</p>")
    (tmp_path / "spared.html").write_text(f"a{{% if not static_copy %}}{markup}{{% endif %}}")
    settings.TEMPLATES = [deepcopy(settings.TEMPLATES[0]) | {"DIRS": [tmp_path]}]
    with pytest.raises(ImproperlyConfigured, match=rf"own\.html, line 2: .* {re.escape(named)}"):
        compiled("own.html")
    assert compiled("spared.html") == ["a", ["if"]]
