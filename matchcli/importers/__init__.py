"""Other people's files to a market file. Each importer fills a `Draft`, which is validated like any market."""
