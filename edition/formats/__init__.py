"""TEI, ALTO and PAGE, in and out of the model, and hOCR into it."""
