from playwright.sync_api import expect

from tests.sites import SAMPLE

FRAME = """{% extends "base.html" %}
{% block footer %}<footer>The Wrenfield Museum</footer>{% endblock %}"""


def test_a_site_extends_a_template_and_restyles_the_text(installation, tab):
    installation.ingest(SAMPLE / "isaura.xml")
    files = {"templates/base.html": FRAME, "static/site.css": ".text { font-size: 31px; }"}
    for name, content in files.items():
        (installation.home / name).parent.mkdir(exist_ok=True)
        (installation.home / name).write_text(content, encoding="utf-8")
    with installation.serving() as url:
        tab.goto(f"{url}/documents/isaura/")
        expect(tab.locator("body > footer")).to_have_text("The Wrenfield Museum")
        expect(tab.locator("article")).to_have_css("font-size", "31px")
