"""The exercises of chapter 06, in the order of its sheet: from warm-up to exam."""

ORDER = [
    "paths-and-cuts",
    "shared-controller",
    "fire-event-tree",
    "tank-overflow",
    "unequal-bridge",
    "one-way-bridge",
    "radio-links",
    "check-the-cuts",
    "one-upgrade",
    "mine-in-a-storm",
    # Further exercises
    "blame-the-fan",
    "overheating-oven",
]
