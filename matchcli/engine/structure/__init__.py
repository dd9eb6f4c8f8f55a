"""The classes of markets that the mechanisms and the searches need, and the refusals of the others."""
