"""Thin typer commands: load, call, render, exit. Each imports what it needs only when it runs."""
