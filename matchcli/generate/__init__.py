"""Markets made to order: random ones, and the paper's reductions. Each is a market file as plain data."""
