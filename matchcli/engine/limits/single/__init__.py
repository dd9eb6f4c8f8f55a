"""The fast methods for a college at which only one limit can bind. Start with `roster`."""
