"""Collections: putting them together from what the documents say, their slugs, and their pages."""
