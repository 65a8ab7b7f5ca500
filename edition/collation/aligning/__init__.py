"""Setting the words of the witnesses against one another."""
