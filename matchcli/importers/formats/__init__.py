"""Files whose layout is fixed, by another tool or by us, with a module for each."""
