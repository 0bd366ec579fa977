"""relkit measured beside its peers. Run ``python -m benchmarks``."""
