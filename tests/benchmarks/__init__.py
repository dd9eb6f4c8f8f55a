"""Benchmarks: `python -m tests.benchmarks --help`. The figures and the method are in docs/performance.md."""
