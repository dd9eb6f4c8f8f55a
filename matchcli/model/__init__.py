"""Plain data: markets, exact amounts, results and errors. Imports nothing else of ours. Start with `market`."""
