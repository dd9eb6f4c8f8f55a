"""Other people's files to a market file. Each importer fills a `Draft`, which is validated like any market.

Start with `table`, which reads an office's own tables, and `layouts.decide`.
"""
