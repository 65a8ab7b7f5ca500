"""Publishing documents as editors have decided on their names and dates."""
