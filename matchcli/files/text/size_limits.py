"""How much a reader takes before it refuses. Each limit is far above real use."""

MAX_BYTES = 2**30
MAX_DEPTH = 100
MAX_ALIASED_VALUES = 20_000_000
MAX_DIGITS = 100  # on each side of the decimal point
MAX_CELLS = 50_000_000
MAX_PROBLEMS = 50
# A bare college stands for a contract at each of its wages, so a small file could stand for a huge market.
FREE_CONTRACTS = 5_000_000
CONTRACTS_PER_ENTRY = 50
MAX_GENERATED_PAIRS = 30_000_000

TOO_DEEP = f"nested more than {MAX_DEPTH} levels deep, which is the limit; a market needs 6"
TOO_LONG = f"the limit is {MAX_DIGITS} digits on each side of the decimal point"
TOO_MANY_CELLS = f"the table has more than the limit of {MAX_CELLS:,} cells"
TOO_MANY_CONTRACTS = (
    f"up to here, bare colleges stand for more contracts than the limit of {FREE_CONTRACTS:,} plus "
    f"{CONTRACTS_PER_ENTRY} for each preference; offer fewer wages, or list the ones wanted as {{college: wage}}"
)
TOO_MANY_WAGES = f"up to here, ranges stand for more than the limit of {FREE_CONTRACTS:,} wages; take a larger 'step'"
TOO_MANY_APPLICATIONS = (
    f"'applies_to' stands for more than the limit of {MAX_GENERATED_PAIRS:,} contracts, one for each wage at each "
    "college for which a student qualifies; offer fewer wages, or split the round"
)
OUT_OF_MEMORY = "out of memory: the input is too large for the memory available"
