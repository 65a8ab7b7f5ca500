"""The web pages of the copy, and what their scripts are told."""
