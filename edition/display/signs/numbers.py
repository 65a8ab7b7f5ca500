"""The numbers that stand in the margin where units begin."""

from collections.abc import Callable, Sequence

from edition.display.styles import html_attributes
from edition.source.units import Number

# From a reference and the name of its numbering to its address.
Addresses = Callable[[str, str], str]


def anchor_of(numbering: str, ref: str) -> str:
    return "-".join(filter(None, ("ref", numbering, "_".join(ref.split()))))


def cited_as(numbering: str, ref: str) -> str:
    return f"{numbering} {ref}".strip()


def in_margin(numbers: Sequence[Number], address: Addresses, is_in_line: bool) -> str:
    """Units that begin together read as one reference, such as 22.1, with a link for each part."""
    groups = []
    for numbering in dict.fromkeys(number.numbering for number in numbers):
        own = [number for number in numbers if number.numbering == numbering]
        links = "".join(
            link(number, address, "." * _follows(number, own[:index]) + number.label)
            for index, number in enumerate(own)
        )
        kind = " other" * bool(numbering) + " quiet" * all(number.is_quiet for number in own)
        groups.append(f'<span class="numbers{kind}">{links}</span>')
    is_marked = is_in_line and any(not (each.numbering or each.is_quiet) for each in numbers)
    return "".join(groups) + '<span class="begins"></span>' * is_marked


def _follows(number: Number, before: Sequence[Number]) -> bool:
    return bool(before) and number.ref.startswith(before[-1].ref)


def link(number: Number, address: Addresses, label: str) -> str:
    attributes = {
        "class": "unit" + " quiet" * number.is_quiet + " outer" * number.has_parts,
        "id": anchor_of(number.numbering, number.ref),
        "href": address(number.ref, number.numbering),
        "data-label": label,
        "aria-label": cited_as(number.numbering, number.ref),
        # The box that takes a reference serves the keyboard better than a stop at every verse.
        "tabindex": "-1" * number.is_quiet,
    }
    return f"<a{html_attributes(attributes)}></a>"
