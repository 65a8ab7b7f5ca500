"""What a header describes, arranged as a catalogue does and read by the walk over a text."""
