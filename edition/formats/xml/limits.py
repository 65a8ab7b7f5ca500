"""How much a file may ask of the computer that reads it."""

MAX_FILE_BYTES = 256 * 1024**2
MAX_LIST_BYTES = 16 * 1024**2
MAX_NESTING = 128
MAX_ENTITY_DEPTH = 40
# Past this many characters, entities may expand to this many times the size of their file.
HARMLESS_EXPANSION, MAX_AMPLIFICATION = 1_000_000, 5

TOO_DEEP = f"elements are nested more than {MAX_NESTING} deep"
TOO_AMPLE = "its entities expand to many times the size of the file"
ENDLESS = "its entities expand without end"
