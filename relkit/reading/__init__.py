"""People's text and files into values: numbers, formulas and tables."""
