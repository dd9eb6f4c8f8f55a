"""Seeded knapsacks from the families that are known to be hard. Each is (weights, values, capacity)."""

import random


def _weights(rng, size, capacity):
    """Weights of which about half fit."""
    top = 4 * capacity // size
    return [rng.randint(1, top) for _ in range(size)], top


def subset_sum(rng, size, capacity):
    weights, _ = _weights(rng, size, capacity)
    return weights, list(weights), capacity


def even_odd(rng, size, capacity):
    weights = [2 * weight for weight in _weights(rng, size, capacity // 2)[0]]
    return weights, list(weights), capacity | 1


def nearly_subset_sum(rng, size, capacity):
    weights, _ = _weights(rng, size, capacity)
    return weights, [weight + rng.randint(0, 10) for weight in weights], capacity


def strongly_correlated(rng, size, capacity):
    weights, top = _weights(rng, size, capacity)
    return weights, [weight + top // 10 for weight in weights], capacity


def almost_strongly_correlated(rng, size, capacity):
    weights, top = _weights(rng, size, capacity)
    return weights, [w + top // 10 + rng.randint(-top // 500, top // 500) for w in weights], capacity


def inverse_strongly_correlated(rng, size, capacity):
    values, top = _weights(rng, size, capacity)
    return [value + top // 10 for value in values], values, capacity


def clusters(rng, size, capacity):
    """A few clusters of near-equal weights, each item worth about its weight."""
    centres = [rng.randint(capacity // 100, capacity // 10) for _ in range(rng.randint(3, 6))]
    chosen = [rng.choice(centres) for _ in range(size)]
    return [c + rng.randint(1, 300) for c in chosen], [c + rng.randint(1, 300) for c in chosen], capacity


def halving_clusters(rng, size, capacity):
    """Clusters just above a half, a quarter, ... of the capacity, and some small items.

    This is the construction of Jooken, Leyman and De Causmaecker (2022).
    """
    groups, excess = rng.choice([2, 6, 10, 14]), rng.choice([0, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1])
    small, noise = int(size * rng.choice([0.1, 0.2, 0.3])), rng.choice([100, 200, 300])
    per_group = (size - small) // (groups - 1)
    centres = [int((2**-g + excess) * capacity) for g in range(1, groups) for _ in range(per_group)]
    centres += [0] * (size - len(centres))
    return ([c + rng.randint(1, noise) for c in centres], [c + rng.randint(1, noise) for c in centres], capacity)


FAMILIES = [
    subset_sum,
    even_odd,
    nearly_subset_sum,
    strongly_correlated,
    almost_strongly_correlated,
    inverse_strongly_correlated,
    clusters,
    halving_clusters,
]


def hard_knapsack(family, size, capacity, seed):
    return family(random.Random(f"{family.__name__}/{size}/{capacity}/{seed}"), size, capacity)
