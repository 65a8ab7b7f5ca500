"""PAGE's names for things. A region that is not text has its element's name as its label."""

TEXT_TYPES = frozenset((
    "paragraph", "heading", "caption", "header", "footer", "page-number", "drop-capital", "credit",
    "floating", "signature-mark", "catch-word", "marginalia", "footnote", "footnote-continued",
    "endnote", "TOC-entry", "list-label", "other",
))  # fmt: skip

# The other kinds of region, each with the values that its `type` may have.
REGIONS: dict[str, tuple[str, ...]] = {
    "AdvertRegion": (),
    "ChartRegion": ("bar", "line", "pie", "scatter", "surface", "other"),
    "ChemRegion": (),
    "CustomRegion": (),
    "GraphicRegion": (
        "logo", "letterhead", "decoration", "frame", "handwritten-annotation", "stamp",
        "signature", "barcode", "paper-grow", "punch-hole", "other",
    ),
    "ImageRegion": (),
    "LineDrawingRegion": (),
    "MathsRegion": (),
    "MusicRegion": (),
    "NoiseRegion": (),
    "SeparatorRegion": (),
    "TableRegion": (),
    "UnknownRegion": (),
}  # fmt: skip
