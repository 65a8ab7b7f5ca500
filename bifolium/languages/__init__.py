"""The interface's language: its catalogues, and which of them a reader gets."""
