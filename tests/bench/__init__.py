"""Benchmark runners; see `./dev bench --help`."""
