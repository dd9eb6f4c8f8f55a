"""One result to a table, JSON, YAML, CSV or workflow annotations."""
