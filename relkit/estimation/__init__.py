"""From test data to failure rates, life tables and fitted distributions."""
