"""Waiting for a page. A click returns while the next may still lack text, styles and scripts."""

from contextlib import contextmanager

_WATCH_FOR_MESSAGE = """(message) => {
  window.wasShown = false;
  new MutationObserver(() => (wasShown ||= document.body.innerText.includes(message)))
    .observe(document.body, { childList: true, subtree: true });
}"""


def wait_for_page(tab):
    """Also for its fonts, which may come later and move everything."""
    tab.wait_for_load_state()
    tab.evaluate("async () => { await document.fonts.ready; }")


@contextmanager
def next_page(tab):
    """Around what leads to it. Unlike `expect_navigation`, it passes over a rewritten address."""
    wait_for_page(tab)
    with tab.expect_event("load"):
        yield
    wait_for_page(tab)


def follow(link):
    with next_page(link.page):
        link.click()


def copied_by(control, message):
    """The clipboard, after a click has shown the message. That may fade before anyone looks."""
    tab = control.page
    tab.evaluate(_WATCH_FOR_MESSAGE, message)
    control.click()
    tab.wait_for_function("() => wasShown")
    return tab.evaluate("navigator.clipboard.readText()")
