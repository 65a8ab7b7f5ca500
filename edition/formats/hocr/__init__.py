"""hOCR, the HTML in which Tesseract and the Internet Archive give recognised pages."""
