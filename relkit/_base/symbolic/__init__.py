"""Work in symbols that several packages share."""
