"""A matching file, or a table, to a list of placements. Start with `load`."""
