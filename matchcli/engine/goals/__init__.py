"""Choosing the best of the stable matchings, with a proved bound. Start with `choose`."""
