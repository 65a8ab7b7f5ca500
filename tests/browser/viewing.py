"""Looking at the page view."""

from tests.browser.waiting import wait_for_page

# Where the shapes are on the screen, in the pixels of the image that OpenSeadragon has drawn there.
_MARKED_BOXES = """() => [...document.querySelectorAll("polygon.marked")].map((shape) => {
  const viewer = OpenSeadragon.getViewer(document.querySelector(".viewer"));
  const { left, top, right, bottom } = shape.getBoundingClientRect();
  const [from, to] = [[left, top], [right, bottom]]
    .map(([x, y]) => new OpenSeadragon.Point(x + scrollX, y + scrollY))
    .map((point) => viewer.world.getItemAt(0).windowToImageCoordinates(point));
  return [from.x, from.y, to.x - from.x, to.y - from.y];
})"""


def wait_for_image(tab):
    tab.wait_for_selector(".viewer[data-loaded]")
    wait_for_page(tab)
    wait_until_still(tab)


def wait_until_still(tab):
    """The image glides to where it is sent, and begins to do so only in a later frame."""
    viewer = (
        'OpenSeadragon.getViewer(document.querySelector(".openseadragon-container").parentNode)'
    )
    tab.wait_for_function(f"() => {viewer}.isOpen()")
    for _ in range(2):
        tab.evaluate("new Promise((resolve) => requestAnimationFrame(resolve))")
    tab.wait_for_function(f"() => !{viewer}.isAnimating()")


def marked_boxes(tab):
    return sorted(tab.evaluate(_MARKED_BOXES))


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
