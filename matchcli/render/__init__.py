"""One result to a table, JSON, YAML, CSV or workflow annotations. Start with `plain`, which lists its keys."""
