"""The apparatus: its entries, their places in the text, and what each witness reads."""
