"""Writing what was read as the keys of a market file."""
