"""Finding the columns and lines of a page from its image alone."""
