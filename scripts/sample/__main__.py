import sys
from pathlib import Path

from lxml import etree
from PIL import features

from . import leaf, photograph, play
from .transcript import read_lines
from .zones import replace_source_doc

FIXTURES = Path(__file__).parents[2] / "fixtures"
DOCUMENTS = {"isaura": play.draw, "de-isaura": leaf.draw, "photograph": photograph.draw}


def main() -> None:
    if not features.check("raqm"):
        sys.exit("The play's ligatures need Pillow's Raqm layout: install the FriBiDi library.")
    for name, draw in DOCUMENTS.items():
        path = FIXTURES / f"{name}.xml"
        tei = etree.parse(path).getroot()
        surfaces = [
            sheet.save(FIXTURES, f"images/{name}-{sheet.id}.jpg") for sheet in draw(read_lines(tei))
        ]
        replace_source_doc(tei, surfaces)
        path.write_bytes(etree.tostring(tei, encoding="UTF-8", xml_declaration=True) + b"\n")


if __name__ == "__main__":
    main()
