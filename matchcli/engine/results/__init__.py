"""From a matching to what a result shows of it: placements, budget use, ranks, and the comparison of two."""
