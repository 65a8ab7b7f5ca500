"""ALTO's names for things. A margin's name serves as the label of its zone."""

MARGINS = ("TopMargin", "LeftMargin", "RightMargin", "BottomMargin")
# With the label of each, which is PAGE's name for it: "Illustration" is also a tag on text blocks.
PICTURES = {"Illustration": "ImageRegion", "GraphicalElement": "SeparatorRegion"}
HYPHENS = ("-", "¬", "⸗", "=", "\N{SOFT HYPHEN}", "\N{HYPHEN}")
