"""Local search, which finds most stable matchings but proves nothing. Start with `dynamics`."""
