"""What ALTO and PAGE share: their way into TEI, and the way back from the model."""
