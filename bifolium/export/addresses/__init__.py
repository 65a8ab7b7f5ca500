"""Which addresses the copy has, and what a link to each becomes."""
