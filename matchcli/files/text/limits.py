"""How much a reader takes before it refuses. Each limit is far above real use."""

MAX_BYTES = 2**30
MAX_DEPTH = 100
MAX_ALIASED_VALUES = 20_000_000
MAX_DIGITS = 100  # on each side of the decimal point
MAX_CELLS = 50_000_000
MAX_PROBLEMS = 50

TOO_DEEP = f"nested more than {MAX_DEPTH} levels deep, which is the limit; a market needs 6"
TOO_LONG = f"the limit is {MAX_DIGITS} digits on each side of the decimal point"
OUT_OF_MEMORY = "out of memory: the input is too large for the memory available"
