"""The results page, and hits as JSON and CSV."""
