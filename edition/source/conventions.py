"""What markup means to a field, and which signs show it.

`del` is a scribe's deletion in a draft, an erasure on a stone, and an editor's seclusion in a
critical text.
"""

from collections.abc import Mapping
from typing import Literal, NamedTuple

Name = Literal["documentary", "critical", "leiden"]


class Convention(NamedTuple):
    name: Name
    editorial: Mapping[str, str]
    """The elements that are the editor's unless they say otherwise, and what each is read as."""
    signs: Mapping[str, tuple[str, str]]
    """The characters before and after. What has none here gets its look from the stylesheet."""
    layer: str
    """The one in which its documents open."""


DOCUMENTARY = Convention("documentary", {}, {"secl": ("[", "]")}, "reading")
CRITICAL = Convention(
    "critical",
    {"add": "supplied", "del": "secl", "supplied": "supplied", "surplus": "secl"},
    {"crux": ("†", "†"), "lost": ("[", "]"), "secl": ("[", "]"), "supplied": ("⟨", "⟩")},
    "reading",
)
LEIDEN = Convention(
    "leiden",
    {},
    {
        "abbreviated": ("", "( )"),
        "add": ("⸌", "⸍"),
        "corr": ("⟨", "⟩"),
        "del": ("⟦", "⟧"),
        "ex": ("(", ")"),
        "lost": ("[", "]"),
        "secl": ("{", "}"),
        "supplied": ("⟨", "⟩"),
        "surplus": ("{", "}"),
        "understood": ("(", ")"),
    },
    "leiden",
)
CONVENTIONS: dict[str, Convention] = {each.name: each for each in (DOCUMENTARY, CRITICAL, LEIDEN)}
