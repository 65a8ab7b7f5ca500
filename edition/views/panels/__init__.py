"""What stands around a text: its contents, its header, its parallels and its citation."""
