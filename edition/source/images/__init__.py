"""What the addresses and the services of remote images tell."""
