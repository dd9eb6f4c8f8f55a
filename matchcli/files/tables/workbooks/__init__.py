"""Workbooks as rows of text, with a file for each format. Start with `read`."""
