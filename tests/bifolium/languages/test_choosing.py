"""The reader's switch wins, then the browser, then the setting."""

import pytest
from django.test import Client, RequestFactory

from bifolium.config import ConfigError, load_config
from bifolium.languages.choosing import readers_language
from tests.bifolium.languages.reading import page, texts

FORM = "application/x-www-form-urlencoded"


def switch(client, path, code):
    return client.post(path, f"interface-language={code}", FORM)


@pytest.mark.parametrize(
    ("accepted", "code"),
    [
        ("", "it"),
        ("*", "it"),
        ("ja", "it"),
        ("no such; thing", "it"),
        ("fr;q=0", "it"),
        ("en-GB,en;q=0.9", "en"),
        ("de-CH", "de"),
        ("ja, es;q=0.5, fr;q=0.8", "fr"),
    ],
)
def test_the_browser_wins_over_the_setting(site, client, accepted, code):
    site.configure(language="it")
    response = client.get("/", headers={"Accept-Language": accepted})
    assert response["Content-Language"] == code
    assert f'<html lang="{code}">' in response.text


def test_the_switch_wins_over_the_browser_and_keeps_the_address(site):
    client = Client(enforce_csrf_checks=True)
    answer = switch(client, "/search?q=a%26b&view=table", "de")
    assert (answer.status_code, answer["Location"]) == (303, "/search?q=a%26b&view=table")
    assert texts(client, "/search", "fr", "h1") == ["Suche"]
    assert texts(client, "/", "fr", ".languages [aria-current]") == ["Deutsch"]


@pytest.mark.parametrize("path", ["//elsewhere.example/", "/\\elsewhere.example/"])
def test_the_switch_leads_to_no_other_host(site, path):
    request = RequestFactory().post("/", "interface-language=de", FORM, PATH_INFO=path)
    assert readers_language(None)(request)["Location"].startswith(("/%2Felse", "/%5Celse"))


def test_only_what_is_offered_can_be_chosen(site, client):
    switch(client, "/", "fr")
    site.configure(language="de", languages=("de", "en"))
    assert not switch(client, "/", "it").cookies
    assert texts(client, "/", "fr", ".languages button") == ["Deutsch", "English"]
    assert page(client, "/", "fr").get("lang") == "de"


def test_a_site_of_one_language_has_no_switch_and_does_not_vary(site, client):
    site.configure(language="de", languages=("de",))
    assert texts(client, "/", "en", ".languages") == []
    assert "Accept-Language" not in client.get("/")["Vary"]


def test_a_cache_can_tell_the_languages_apart(site, client):
    french = client.get("/", headers={"Accept-Language": "fr"})
    assert not french.cookies
    for code, status in (("fr", 304), ("de", 200)):
        again = client.get("/", headers={"Accept-Language": code, "If-None-Match": french["ETag"]})
        assert again.status_code == status
        assert {"Accept-Language", "Cookie"} <= set(again["Vary"].split(", "))


@pytest.fixture
def load(tmp_path, monkeypatch):
    def from_text(text, **variables):
        (tmp_path / "bifolium.toml").write_text(text, encoding="utf-8")
        for key, value in {"home": tmp_path, **variables}.items():
            monkeypatch.setenv(f"BIFOLIUM_{key.upper()}", str(value))
        config = load_config()
        return config.language, " ".join(config.offered_languages)

    return from_text


def test_the_settings(load):
    assert load("") == ("en", "en de es fr it")
    assert load('language = "German"') == ("de", "en de es fr it")
    assert load('languages = ["fr", "de_AT"]') == ("fr", "fr de-at")
    assert load('language = "it"\nlanguages = ["fr"]') == ("it", "fr it")
    assert load("", languages="de, en") == load("", languages='["de", "en"]') == ("de", "de en")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('language = "nl"', "no translation into 'nl'.*locale/nl.po"),
        ('language = ["de"]', "not the code of a language"),
        ('languages = ["de", "Klingon"]', "'Klingon' is not the code"),
        ("languages = []", "at least one"),
    ],
)
def test_a_wrong_setting_is_explained(load, line, cause):
    with pytest.raises(ConfigError, match=f"line 2: language.*{cause}"):
        load(f"\n{line}")
