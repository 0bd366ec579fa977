"""One module for each way to solve P′ = QP in numbers. ``choosing`` lists them."""
