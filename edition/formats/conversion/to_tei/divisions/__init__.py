"""The text of page files, in the articles or chapters that their METS file gives."""
