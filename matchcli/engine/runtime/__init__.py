"""What long work needs from outside the algorithms: a clock, other processes, and CP-SAT in a thread."""
