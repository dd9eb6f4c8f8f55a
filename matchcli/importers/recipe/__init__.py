"""From a recipe and its tables to a market, with no guessing and no word lists. Start with `schema`, then `build`."""
