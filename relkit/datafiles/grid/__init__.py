"""A file, an upload or pasted text into rows of cells, whatever they mean."""
