"""Tables to a recipe and its doubts. All guessing and all word lists are here. Start with `proposal`, then `guess`."""
