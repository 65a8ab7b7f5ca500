"""The catalogues of a site: reading them, and keeping its documents as they describe them."""
