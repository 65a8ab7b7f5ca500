"""ALTO's names for things. Those of margins and pictures serve as the labels of their zones."""

MARGINS = ("TopMargin", "LeftMargin", "RightMargin", "BottomMargin")
PICTURES = ("Illustration", "GraphicalElement")
HYPHENS = ("-", "¬", "⸗", "=", "\N{SOFT HYPHEN}", "\N{HYPHEN}")
