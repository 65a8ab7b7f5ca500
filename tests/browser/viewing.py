"""Looking at the page view."""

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


def marked_boxes(tab):
    return sorted(tab.evaluate(_MARKED_BOXES))


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
