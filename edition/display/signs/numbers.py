"""The numbers that stand in the margin where units begin, and the headings given to some."""

from collections.abc import Callable, Sequence
from html import escape

from edition.display.languages import interface_language, runs_from_the_right
from edition.display.stored_names import stored_label, unit_heading
from edition.display.styles import html_attributes
from edition.source.units import Number
from edition.static_copy.languages import once_per_language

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
            _link(number, address, "." * _follows(number, own[:index]) + number.label)
            for index, number in enumerate(own)
        )
        kind = " other" * bool(numbering) + " quiet" * all(number.is_quiet for number in own)
        groups.append(f'<span class="numbers{kind}">{links}</span>')
    is_marked = is_in_line and any(not (each.numbering or each.is_quiet) for each in numbers)
    return "".join(groups) + '<span class="begins"></span>' * is_marked


def _follows(number: Number, before: Sequence[Number]) -> bool:
    return bool(before) and number.ref.startswith(before[-1].ref)


@once_per_language
def section_heading(label: str) -> str:
    code = interface_language()
    attributes = {"lang": code, "dir": "rtl" if runs_from_the_right(code) else "ltr"}
    return f"<span{html_attributes(attributes)}>{escape(stored_label(label))}</span>"


def heading_link(number: Number, address: Addresses) -> str:
    return _link(number, address, unit_heading(number.heading, number.ref))


def _link(number: Number, address: Addresses, label: str) -> str:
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
