"""What a PAGE file says about its own making."""

import re

from edition.formats.conversion.page_description import Step
from edition.formats.xml import Element

_TOOL = re.compile(r"(prov|name)=")


def read_steps(root: Element) -> list[Step]:
    dates = tuple(_texts(root, "Created") + _texts(root, "LastChange"))
    creators = [line.strip() for text in _texts(root, "Creator") for line in text.splitlines()]
    steps = [_creator(creator, dates) for creator in creators if creator] or [Step("", dates=dates)]
    return steps + [_item(item) for item in root.findall("{*}Metadata/{*}MetadataItem")]


def read_notes(root: Element) -> list[str]:
    return _texts(root, "Comments")


def _texts(root: Element, name: str) -> list[str]:
    elements = root.findall(f"{{*}}Metadata/{{*}}{name}")
    return [text for element in elements if (text := (element.text or "").strip())]


def _creator(text: str, dates: tuple[str, ...]) -> Step:
    """Transkribus has a line for each tool or model: `prov=…:name=…:model_id=…:date=…`."""
    if not _TOOL.match(text):
        return Step(text, dates=dates)
    # The time of day would make each page's step a different one.
    return Step("Transkribus", "", re.sub(r":date=[\d_:]*", "", text), dates)


def _item(item: Element) -> Step:
    """OCR-D and kraken write an item for each step, with its parameters and model as labels."""
    labels = {label.get("type", ""): label.get("value", "") for label in item.iter("{*}Label")}
    details = [item.get("name", ""), *(f"{key}={value}" for key, value in labels.items())]
    software = item.get("value", "")
    return Step(
        software,
        labels.get(software, ""),
        "; ".join(filter(None, details)),
        (item.get("date", ""),),
    )
