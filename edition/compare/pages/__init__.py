"""The page and the JSON of a comparison."""
