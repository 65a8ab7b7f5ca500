"""Making the strands of a document, with all that the index needs to count their hits."""
