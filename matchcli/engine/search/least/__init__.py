"""The least change of budgets, all up or all down, under which there is a stable matching. Start with `search`."""
