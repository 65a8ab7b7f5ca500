"""The library and the registers as files, from which a script filters and sorts them."""
