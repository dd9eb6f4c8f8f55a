"""Bytes to plain data that knows its lines: decoding, JSON, YAML, numbers and limits. Start with `document`."""
