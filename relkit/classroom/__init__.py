"""A class: its list, its worksheets, and the report on what it hands in."""
