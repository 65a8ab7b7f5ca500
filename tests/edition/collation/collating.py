"""Witnesses to collate, and what the reader makes of the result."""

from io import StringIO

from django.core.management import call_command

from edition.source.versions import LACUNA
from tests.edition.formats.pagefiles import Book, alto, lay_out, tei


def prose(rng, length, vocabulary=3000):
    """Made-up words, a few of which are as common as in a real text."""
    letters = "abcdefghiklmnoprstu"
    words = ["".join(rng.choices(letters, k=rng.randint(2, 9))) for _ in range(vocabulary)]
    return rng.choices(words, [1 / rank for rank in range(1, vocabulary + 1)], k=length)


def paragraphs(words, length=60):
    return "".join(
        f"<p>{' '.join(words[n : n + length])}</p>" for n in range(0, len(words), length)
    )


def recognised(*lines, image=""):
    """An ALTO page. The nth word of the mth line, from 0, is at 100n, 50m."""

    def box(x, y, width):
        return f'HPOS="{x}" VPOS="{y}" WIDTH="{width}" HEIGHT="40"'

    def line(text, y):
        words = (
            f'<String CONTENT="{w}" {box(100 * n, y, 90)}/>' for n, w in enumerate(text.split())
        )
        return f"<TextLine {box(0, y, 1000)}>{'<SP/>'.join(words)}</TextLine>"

    inside = "".join(line(text, 50 * number) for number, text in enumerate(lines))
    return alto(f"<TextBlock>{inside}</TextBlock>", image=image)


class Result(Book):
    def __init__(self, out, *paths):
        said = StringIO()
        call_command("collate", *map(str, paths), output=out, stdout=said)
        super().__init__(out)
        self.path, self.said = out, said.getvalue()

    @classmethod
    def of(cls, folder, *bodies):
        """The witnesses are a, b, c and so on. Each is a list of words, a paragraph, or a body."""
        marked = (paragraphs(b) if isinstance(b, list) else b for b in bodies)
        files = {
            f"{name}.xml": tei(body if body.startswith("<") else f"<p>{body}</p>")
            for name, body in zip("abcdefgh", marked, strict=False)
        }
        lay_out(folder, files)
        return cls(folder / "edition.xml", *(folder / name for name in files))

    def texts(self):
        """Of each witness, without the sign that the reader puts for a lacuna."""
        return {
            version.id: self.text(layer=version.layer).replace(f"{LACUNA} ", "")
            for version in self.document.versions
        }

    def entries(self):
        """Each as `words a b | words c`, with any type or limit after the sigla."""

        def reading(element):
            limits = element.xpath("*[@wit]")
            kinds = [element.get("subtype") or element.get("type")]
            kinds += [limit.tag.partition("}")[2] for limit in limits]
            parts = "".join(element.itertext()), element.get("wit").replace("#", ""), *kinds
            return " ".join(filter(None, parts))

        return [" | ".join(map(reading, app)) for app in self.find("//t:app")]

    def outline(self):
        def of(element):
            name = element.tag.partition("}")[2] + element.get("n", "")
            is_group = name.startswith(("div", "lg", "body")) or name == "sp"
            return f"{name}({' '.join(map(of, element))})" if is_group else name

        return of(self.find("//t:body")[0])[5:-1]
