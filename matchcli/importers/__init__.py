"""Other people's files to a market file. Each importer fills a `Draft`, which is validated like any market.

An office's tables go through `propose`, which guesses a recipe, and `recipe`, which obeys it. `formats` has the rest.
"""
