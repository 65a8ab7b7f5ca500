"""Why an export cannot be made."""


class ExportError(Exception):
    """Its message says what is wrong, and what to do."""
