"""A file into a grid of cells, and a grid into life data. Start reading at ``life_data.py``."""
