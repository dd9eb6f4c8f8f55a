"""The best roster where several limits can bind at once. Start with `select`."""
