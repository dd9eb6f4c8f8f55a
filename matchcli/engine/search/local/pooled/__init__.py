"""Local search where colleges have more limits than one budget. Start with `search`.

It is `local` over again in plain Python, but each response asks `engine.limits` for the best roster.
"""
