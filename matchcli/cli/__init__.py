"""Thin typer commands over `matchcli.api`: load, call, render, exit. Start with `app`, then `run`."""
