"""From files to published documents."""
