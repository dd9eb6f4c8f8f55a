"""What every step of the guessing works with: the files, what the user has said, and each table's guess so far."""
