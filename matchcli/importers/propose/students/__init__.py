"""The roles of the columns in the students' table. Start with `columns`."""
