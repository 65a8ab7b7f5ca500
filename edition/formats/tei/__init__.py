"""The one reader of text. ALTO and PAGE are converted to TEI before they come here."""
