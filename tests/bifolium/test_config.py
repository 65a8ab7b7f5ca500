import pytest

from bifolium.config import TEMPLATE, ConfigError, load_config
from edition.source.roles import Role


@pytest.fixture
def load(tmp_path, monkeypatch):
    def from_text(text, **variables):
        (tmp_path / "bifolium.toml").write_text(text, encoding="utf-8-sig")
        for key, value in {"home": tmp_path, **variables}.items():
            monkeypatch.setenv(f"BIFOLIUM_{key.upper()}", str(value))
        return load_config()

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


def test_the_examples_in_a_new_file_are_valid(load):
    lines = (
        line.removeprefix("# ") for line in TEMPLATE.splitlines() if "=" in line or "[" in line
    )
    assert load("\n".join(lines)).roles


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("title = Unquoted", r"bifolium\.toml: .*line 1"),
        ('titel = "a"', "did you mean title"),
        ('base_url = "example.org"', "base_url: must be an address"),
        ('base_url = "https://example.org:port"', "base_url: "),
        ('base_url = "https://example.org/?a"', "only a scheme, a host and perhaps a path"),
        ('search_engine = "solr"', "search_engine: .*solr"),
        ('search_engine = "postgresql"', "needs a database_url"),
        ('[roles]\nMainZone = "hidden"', "roles: .*hidden"),
    ],
)
def test_a_mistake_is_named(load, text, message):
    with pytest.raises(ConfigError, match=message):
        load(text)
