"""What a recipe may say, and its file. Start with `schema`."""
