"""From a source's files to one tree: parsing, includes, and what stands in other files."""
