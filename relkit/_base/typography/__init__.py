"""Numbers and formulas as they are written on a page, in either language."""
