"""Local search where colleges have more limits than one budget, or go by merit.

Start with `pool_search`, or with `fewest_blocking`.

It is in plain Python, and each response asks `engine.limits` for the best roster.
"""
