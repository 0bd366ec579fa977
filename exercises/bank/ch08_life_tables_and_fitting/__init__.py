"""The exercises of chapter 08, in the order of its sheet: from warm-up to exam."""

ORDER = [
    "motor-coils",
    "uneven-inspections",
    "pumps-in-the-field",
    "check-the-staircase",
    "read-the-plot",
    "contactors-on-paper",
    "likelihood",
    "which-family",
    "set-a-warranty",
    "seal-test",
    # Further exercises
    "does-it-fit",
]
