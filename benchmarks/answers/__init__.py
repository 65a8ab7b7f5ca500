"""How long a server takes to answer."""
