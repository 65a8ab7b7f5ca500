"""What the `teiHeader` says about a document."""
