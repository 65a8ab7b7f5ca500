"""What an editor can do to a page."""
