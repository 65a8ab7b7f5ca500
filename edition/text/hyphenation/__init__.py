"""Whether a line's end parts two words or splits one."""
