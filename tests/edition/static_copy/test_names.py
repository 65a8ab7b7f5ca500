import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edition.static_copy.names import as_compared, renames, safe_path, variant_name
from tests.bifolium.export.copies import file_server
from tests.sites import ROOT, free_port

PATHS = {
    "documents/lettre-à-élise/at/5~2/": "documents/lettre-à-élise/at/5~2/",
    "documents/index.txt": "documents/index.txt",
    "person/viaf:12/": "person/viaf!3A12/",
    "person/a!3A/": "person/a!213A/",
    "at/Ah!/": "at/Ah!/",
    'at/a?*"<>|\\/': "at/a!3F!2A!22!3C!3E!7C!5C/",
    "at/etc./": "at/etc!2E/",
    "at/../x /": "at/.!2E/x!20/",
    "documents/con.txt": "documents/!63on.txt",
    "at/LPT1/console/": "at/!4CPT1/console/",
    "at/.git/.htaccess/": "at/!2Egit/!2Ehtaccess/",
    "person/index.html/page=2/": "person/!69ndex.html/!70age=2/",
}
VALUES = ["2", "P", "p", "~P", "a:b,c=d", "Ω𐀀", "ms.", "x" * 36, "x" * 37, "Θουκυδίδης"]
STEPS = st.text("aAsSßé́e:.! 3=", min_size=1, max_size=4) | st.sampled_from(["nul", "ω" * 150])


@pytest.mark.parametrize(("path", "safe"), PATHS.items())
def test_only_what_cannot_be_a_name_is_escaped(path, safe):
    assert safe_path(path, {}) == safe


@given(st.lists(st.builds("{}/{}{}".format, STEPS, STEPS, st.sampled_from(["", "/"])), unique=True))
def test_no_disk_confuses_two_paths_or_refuses_one(paths):
    renamed = renames(paths)
    safe = [safe_path(path, renamed) for path in paths]
    assert len(set(map(as_compared, safe))) == len(paths)
    for step in (step for path in safe for step in path.rstrip("/").split("/")):
        assert not re.search(r":|[. ]$|^nul$", step)
        assert len(step.encode()) <= 255


def test_of_two_that_differ_by_capitals_the_first_keeps_its_name():
    assert list(renames(["person/anna/", "person/Anna/", "place/Anna/"])) == ["person/Anna/"]


def test_variants_differ_whatever_the_disk():
    names = [variant_name([("version", value)]) for value in VALUES]
    assert len(set(map(as_compared, names))) == len(VALUES)
    assert variant_name([("part", "2"), ("version", "P")]) == "part=2,version=~P"


def test_the_browser_spells_them_alike(tab):
    with file_server(ROOT / "static/copy", free_port()) as url:
        tab.goto(url)
        script = """async ([paths, values]) => {
          const { safePath, variantName } = await import("/names.js");
          return [paths.map(each => safePath(each)), values.map(v => variantName([["text", v]]))];
        }"""
        paths, variants = tab.evaluate(script, [list(PATHS), VALUES])
    assert paths == list(PATHS.values())
    assert variants == [variant_name([("text", value)]) for value in VALUES]
