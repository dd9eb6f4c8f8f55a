"""A validated market file to a Market, and back. Start with `load`."""
