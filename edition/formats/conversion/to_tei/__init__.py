"""ALTO, PAGE and hOCR files as one TEI document."""
