"""A table as a recipe opens it, whatever it is about. Start with `open_table`."""
