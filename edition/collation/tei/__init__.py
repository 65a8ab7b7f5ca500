"""Writing a collation as TEI, in parallel segmentation."""
