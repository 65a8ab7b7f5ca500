"""axe-core, run on whatever a browser tab shows."""

from axe_playwright_python.sync_playwright import Axe

from tests.browser.waiting import wait_for_page

WCAG_21_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]


def violations(tab, exclude=()):
    """Each element that fails WCAG 2.1 AA. `exclude` has selectors of third-party widgets."""
    wait_for_page(tab)
    context = {"include": ["html"], "exclude": list(exclude)}
    options = {"runOnly": WCAG_21_AA, "resultTypes": ["violations"]}
    return [
        f"{rule['id']}: {node['html'][:200]}: {node['failureSummary']}"
        for rule in Axe().run(tab, context, options).response["violations"]
        for node in rule["nodes"]
    ]


def assert_accessible(tab, exclude=()):
    """In the light scheme and in the dark."""
    for scheme in ("dark", "light"):
        tab.emulate_media(color_scheme=scheme)
        assert violations(tab, exclude) == [], f"{tab.url}, in the {scheme} scheme"
