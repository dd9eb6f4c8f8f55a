"""Local search where colleges have more limits than one budget. Start with `pool_search`, or with `minimum_search`.

It is in plain Python, and each response asks `engine.limits` for the best roster.
"""
