"""``rk.explore``: a lab for the user's own model. Start reading at ``entry.py``."""
