"""The chapters' labs. Each works in any notebook: make it the last line of a cell."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
