"""A filled-in template. Its sheets and headings are ours, so nothing is guessed. Start with `filled`."""
