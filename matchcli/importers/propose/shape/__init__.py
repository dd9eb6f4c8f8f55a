"""Which sheets and which rows count, before any column is given a role."""
