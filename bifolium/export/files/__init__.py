"""All in the copy that is no web page."""
