import pytest

from bifolium.config import TEMPLATE, ConfigError, load_config
from bifolium.config.unused_roles import unused_roles
from edition.source.roles import Role
from tests.sites import tei
from tests.systems import skip_on_windows


@pytest.fixture
def warned():
    return []


@pytest.fixture
def load(tmp_path, monkeypatch, warned):
    def from_text(text, encoding="utf-8-sig", **variables):
        (tmp_path / "bifolium.toml").write_text(text, encoding=encoding)
        for key, value in {"home": tmp_path, **variables}.items():
            monkeypatch.setenv(f"BIFOLIUM_{key.upper()}", str(value))
        return load_config(warned.append)

    return from_text


def test_the_environment_overrides_the_file(load):
    config = load(
        'title = "File"\nbase_url = "https://x.org/a/"',
        title="Variable",
        sparql_rows=5,
        roles='{"StampZone": "main"}',
    )
    assert (config.title, config.sparql_rows, config.base_url) == ("Variable", 5, "https://x.org/a")
    assert config.roles == {"StampZone": Role.MAIN}


def test_the_examples_in_a_new_file_are_valid(load, warned):
    lines = (
        line.removeprefix("# ") for line in TEMPLATE.splitlines() if "=" in line or "[" in line
    )
    assert load("\n".join(lines)).roles
    assert warned == []


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("title = Unquoted", r"bifolium\.toml, line 1: put the text between quotation marks"),
        ('titel = "a"', "did you mean title"),
        ('base_url = "example.org"', "base_url: must be an address"),
        ('base_url = "https://example.org:port"', "base_url: "),
        ('base_url = "https://example.org/?a"', "only a scheme, a host and perhaps a path"),
        ('search_engine = "solr"', "search_engine: .*solr"),
        ('search_engine = "postgresql"', "needs a database_url"),
        ('[roles]\nMainZone = "hidden"', "roles: .*hidden"),
        ('[roles]\nMainZone = "Note"', "line 2: roles: MainZone: .*did you mean notes"),
        ('[roles]\nbase_url = "https://x.org"', "line 2: base_url .* move it above the table"),
        ('[roles]\ntitle = "My edition"', "line 2: .* move it above the table"),
        ('[elements]\nbase_url = "https://x.org"', "line 2: .* move it above the table"),
        ("[equivalences]\nsparql_rows = 5", "line 2: .* move it above the table"),
        ('# [roles]\nStampZone = "notes"', r"line 2: .*put it below a line \[roles\]"),
        ('[role]\nStampZone = "notes"', "line 1: .*did you mean roles"),
        ('[roles]\nMainZone:column = "main"', 'line 2: put the name .*"MainZone:column"'),
        ('[roles]\nMainZone.left = "main"', "a full stop in it goes between quotation marks"),
        ('[equivalences]\nꝑ = "per"', 'line 2: put the name .*"ꝑ"'),
        ("[roles]\n[equivalences]\n[roles]", "line 3: this heading stands twice"),
        ("[roles", "line 1: a heading is one word"),
        ('roles = "main"', r"must be a table, under the heading \[roles\]"),
        ('title = "A"\n\ntitle = "B"\n', "line 3: this is already set"),
        ('BASE-URL = "https://x.org"', "did you mean base_url"),
        ('title: "A"', 'has the form name = "value"'),
        ("title = “A”", "not curly ones"),
        ('title = "A”\n', "end the text with a straight quotation mark"),
        ('introduction = "One.\nTwo."', "line 1: .*several lines"),
        ('introduction = """One.\nTwo.', "a text further up lacks its closing"),
        ('title = "The "Isaura" edition"', "has quotation marks in it"),
        ("title = 1850", "title: must be text between quotation marks"),
        ("image_cache_mb = 10,000", "digits alone"),
        ('image_cache_mb = "2 GB"', "a whole number above 0"),
        ('conventions = "Leiden"', "not one of documentary, critical, leiden; did you mean leiden"),
        (r'storage = "C:\Users\ann"', r"line 1: .*write storage = 'C:\\Users\\ann'"),
        (r'storage = "D:\edition"', r"write storage = 'D:\\edition'"),
        (r'storage = "D:\temp\files"', r"line 1: .*write storage = 'D:\\temp\\files'"),
        (r'database_url = "postgresql://a:b\c@d/e"', "write each backslash twice$"),
        (r"{\rtf1\ansi title", "save it as plain text"),
    ],
)
def test_a_mistake_is_named(load, text, message):
    with pytest.raises(ConfigError, match=message):
        load(text)


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16", "utf-16-be"])
def test_another_encoding_is_named(load, encoding):
    with pytest.raises(ConfigError, match="save it as UTF-8"):
        load('title = "Édition"', encoding)


def test_a_table_in_a_variable_is_json(load):
    with pytest.raises(ConfigError, match="BIFOLIUM_ROLES: write a table as JSON"):
        load("", roles="StampZone=main")


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ('[equivalences]\nbase_url = "https://x.org"', "line 2: base_url stands below"),
        ('[equivalences]\n"base_url" = "https://x.org"', "move it above the table"),
        ('[equivalences]\nbaseurl = "https://x.org"', "move it above the table"),
        ('[equivalences]\nstorage = "/mnt/edition"', 'If it is a spelling, write "storage"'),
        (r'title = "Notes\fragments"', r"write title = 'Notes\fragments'"),
        ('map_tiles = "https://tiles.example.org/"', "needs {z}"),
    ],
)
def test_a_slip_that_leaves_the_site_usable_is_warned_of(load, warned, text, warning):
    config = load(text)
    assert (config.base_url, config.storage) == ("", "")
    assert [warning in each for each in warned] == [True]


def test_words_that_are_also_settings_may_be_labels_and_spellings(load, warned):
    config = load(
        'introduction = """A\n\tB"""\n[roles]\ntitle = "main"\n'
        '[equivalences]\n"licence" = "license"\ny = "i"'
    )
    assert (config.roles, config.equivalences["licence"]) == ({"title": Role.MAIN}, "license")
    assert warned == []


@skip_on_windows("no folder has a tab in its name")
def test_a_site_keeps_the_folder_that_a_backslash_made(load, warned, tmp_path):
    (folder := tmp_path / "D:\temp\files").mkdir()
    assert load(r'storage = "D:\temp\files"').shared == folder
    assert "move the files" in warned[0]


def test_what_is_not_read_is_warned_of(load, warned, tmp_path):
    (tmp_path / "bifolium.toml.txt").touch()
    load('storage = "~/edition"', baseurl="https://x.org")
    tilde, file, variable = warned
    assert "home folder" in tilde
    assert "bifolium.toml.txt is not read" in file
    assert "did you mean BIFOLIUM_BASE_URL" in variable


def test_a_role_for_a_label_that_nothing_has(site):
    keys = ("MarginTextZon", "MarginTextZone", "marginalia:gloss", "colophon", "StampZone")
    site.configure(roles=dict.fromkeys(keys, Role.MAIN))
    assert unused_roles() == []
    zone = '<facsimile><surface><zone xml:id="z" type="{}"/></surface></facsimile>'
    body = '<div type="colophon"><p facs="#z">Text</p></div>'
    site.publish(body, pages=zone.format("marginalia:gloss"))
    slip, absent = unused_roles()
    assert slip.endswith("label 'MarginTextZon'; did you mean MarginTextZone?")
    assert "'StampZone'" in absent
    site.publish(body, "other", pages=zone.format("StampZone"))
    assert unused_roles() == [slip]
    site.publish(body, "other", pages=zone.format("MainZone"))
    assert len(unused_roles()) == 2


def test_the_command_warns_and_goes_on(installation, tmp_path):
    installation.home.mkdir()
    settings = '[roles]\nMarginTextZon = "main"\n[equivalences]\nbase_url = "https://x.org"'
    (installation.home / "bifolium.toml").write_text(settings, encoding="utf-8")
    (tmp_path / "a.xml").write_text(tei("<p>Text</p>"), encoding="utf-8")
    output = installation.run("ingest", "--strict", tmp_path / "a.xml")
    assert "line 4: base_url stands below [equivalences]" in output
    assert "line 2: roles: nothing in the site has the label 'MarginTextZon'" in output
