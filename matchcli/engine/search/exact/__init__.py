"""The complete search by a pseudo-Boolean solver, and its proofs of `none`. Start with `search`."""
