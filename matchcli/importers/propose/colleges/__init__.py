"""The roles of the columns in the tables of colleges, groups and rankings. Start with `id_column`, then `limits`."""
