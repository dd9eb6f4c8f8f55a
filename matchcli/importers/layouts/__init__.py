"""The ways in which a table can hold ranked lists, one to a file. `header` and `decide` tell which it is."""
