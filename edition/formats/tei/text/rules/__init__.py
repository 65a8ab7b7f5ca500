"""What each kind of markup means for the text. The walk asks these."""
