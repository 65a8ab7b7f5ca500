"""What ALTO, PAGE and hOCR share: their way into TEI, and the way back from the model."""
