"""relkit measured beside its peers. Run ``python -m tools.benchmarks``."""
