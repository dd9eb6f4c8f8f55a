"""What headings and cells suggest. `words` has the word lists, and `meanings` reads phrases and values with them."""
