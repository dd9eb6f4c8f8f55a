"""The complete search by a pseudo-Boolean solver, and its proofs of `none`. Start with `lazy_cuts`."""
