"""A recipe and its tables to a market.

Exact, and knows no heading in any language. Start with `schema`, then `build`.
"""
