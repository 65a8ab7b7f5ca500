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

# PAGE names a language in English, and TEI by a BCP 47 tag.
LANGUAGES = {
    "Arabic": "ar", "Armenian": "hy", "Basque": "eu", "Bulgarian": "bg", "Catalan": "ca",
    "Chinese": "zh", "Croatian": "hr", "Czech": "cs", "Danish": "da", "Dutch": "nl",
    "English": "en", "Estonian": "et", "Finnish": "fi", "French": "fr", "Georgian": "ka",
    "German": "de", "Greek": "el", "Hebrew": "he", "Hindi": "hi", "Hungarian": "hu",
    "Icelandic": "is", "Irish": "ga", "Italian": "it", "Japanese": "ja", "Korean": "ko",
    "Latin": "la", "Latvian": "lv", "Lithuanian": "lt", "Norwegian": "no", "Persian": "fa",
    "Polish": "pl", "Portuguese": "pt", "Romanian": "ro", "Russian": "ru", "Sanskrit": "sa",
    "Serbian": "sr", "Slovak": "sk", "Slovenian": "sl", "Spanish": "es", "Swedish": "sv",
    "Tibetan": "bo", "Turkish": "tr", "Ukrainian": "uk", "Urdu": "ur", "Welsh": "cy",
    "Yiddish": "yi",
}  # fmt: skip
