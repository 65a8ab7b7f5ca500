"""Small editions, and a client that follows their links as a viewer does."""

import io

from PIL import Image

RED, GREEN, BLUE, YELLOW = (220, 30, 30), (30, 180, 60), (30, 60, 220), (240, 220, 40)
QUARTERS = [RED, GREEN, BLUE, YELLOW]


def quartered(size=(1200, 800), colours=QUARTERS, mode="RGB"):
    """Its colours go top left, top right, bottom left, bottom right."""
    image = Image.new(mode, (2, 2))
    image.putdata(colours)
    return image.resize(size, Image.Resampling.NEAREST)


def saved(image, format="JPEG", **options):
    image.save(file := io.BytesIO(), format, **options)
    return file.getvalue()


def quarters(image):
    """The colour in the middle of each quarter, in the same order."""
    rgb = image.convert("RGB")
    return [rgb.getpixel((rgb.width * x // 4, rgb.height * y // 4)) for y in (1, 3) for x in (1, 3)]


def alike(seen, meant, tolerance=8):
    pairs = zip(seen, meant, strict=True)
    return all(abs(a - b) <= tolerance for two in pairs for a, b in zip(*two, strict=True))


def surface(content="", id="p1", size='lrx="1000" lry="2000"'):
    return f'<surface xml:id="{id}" {size}>{content}</surface>'


def zone(id, type, geometry="", content=""):
    return f'<zone xml:id="{id}" type="{type}" {geometry}>{content}</zone>'


def line(id, text, geometry=""):
    return zone(id, "DefaultLine", geometry, f"<line>{text}</line>")


def box(x, y, w, h):
    return f'ulx="{x}" uly="{y}" lrx="{x + w}" lry="{y + h}"'


def painted(canvas):
    return canvas["items"][0]["items"][0]["body"]


def words(annotation):
    return next((b["value"] for b in annotation["body"] if "purpose" not in b), "")


def tags(annotation):
    return [body["value"] for body in annotation["body"] if body.get("purpose") == "tagging"]


class Reader:
    def __init__(self, site, client):
        self.site, self.client = site, client

    def get(self, address, **query):
        response = self.client.get(address, query)
        assert response.status_code == 200, response.content
        return response.json()

    def publish(self, *surfaces, body="", name="test", **parts):
        """Returns the manifest."""
        pages = f"<sourceDoc>{''.join(surfaces)}</sourceDoc>" if surfaces else ""
        self.site.publish(body, name, pages=pages, **parts)
        return self.get(f"/iiif/{name}/manifest")

    def annotations(self, canvas):
        """By the last word of each annotation page's address, in the canvas's order."""
        pages = [page["id"] for page in canvas.get("annotations", ())]
        return {id.rpartition("/")[2]: self.get(id)["items"] for id in pages}

    def service(self, content, file="scan.jpg", name="test"):
        """Publishes an image, and returns the address of its service."""
        self.site.write(file, content)
        manifest = self.publish(surface(f'<graphic url="{file}"/>', size=""), name=name)
        return painted(manifest["items"][0])["service"][0]["id"]

    def image(self, address):
        response = self.client.get(address)
        assert response.status_code == 200, response.content
        image = Image.open(io.BytesIO(response.content))
        assert response["Content-Type"] == image.get_format_mimetype()
        return image
