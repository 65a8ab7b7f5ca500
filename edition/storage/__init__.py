"""The site's copies of files, and its documents in the database."""
