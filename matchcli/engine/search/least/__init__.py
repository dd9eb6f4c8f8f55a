"""The least change of budgets, all up or all down, that leaves a stable matching. Start with `least_change`."""
