"""The Pydantic schemas of the file formats, their errors, and the JSON Schemas. Start with `market`."""
