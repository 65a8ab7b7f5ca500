"""The manual has every command, option, setting and route, and its links lead somewhere."""

import re

import pytest
from django.core.management import get_commands, load_command_class
from django.core.management.base import BaseCommand
from django.urls import get_resolver

from bifolium.cli import USAGE
from bifolium.config import KEYS
from tests.sites import ROOT, routes

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MANUAL = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)
COMMANDS = sorted(name for name, app in get_commands().items() if app == "bifolium")


def options(command):
    actions = command.create_parser("bifolium", "x")._actions
    return {tuple(action.option_strings) for action in actions if action.option_strings}


def shape(route):
    """Without the names of its variable parts."""
    return re.sub(r"(<[^<>]*>|…)(/?(<[^<>]*>|…))*", "*", route)


@pytest.mark.parametrize("name", COMMANDS)
def test_a_command_and_its_options_are_documented(name):
    assert f"\n  {name} " in USAGE
    assert f"| `{name}" in (ROOT / "docs/getting-started.md").read_text(encoding="utf-8")
    for spellings in options(load_command_class("bifolium", name)) - options(BaseCommand()):
        assert any(re.search(rf"[` ]{option}\b", MANUAL) for option in spellings), spellings


def test_the_settings_are_documented_and_no_others():
    text = (ROOT / "docs/configuration.md").read_text(encoding="utf-8")
    assert set(re.findall(r"^\| `(\w+)` \|", text, re.MULTILINE)) == set(KEYS)


def test_every_route_is_documented():
    documented = {shape(route) for route in re.findall(r"`(/[^`?# ]*)[^`]*`", MANUAL)}
    assert {shape(route) for route in routes(get_resolver().url_patterns)} <= documented


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"(?s:```.*?```)|`[^`]*`", "", page.read_text("utf-8"))
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8").lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings], anchor


def test_the_paths_in_the_architecture_exist():
    text = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    paths = re.findall(r"`((?:bifolium|edition|entities|iiif|tests)/[\w/.]*)`", text)
    assert paths
    assert [path for path in paths if not (ROOT / path).exists()] == []
