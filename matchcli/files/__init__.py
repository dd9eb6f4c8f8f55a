"""Bytes to Pydantic schemas to the model, and back, with errors that say where. Start with `market.load`."""
