"""The exercises of chapter 11, in the order of its sheet: from warm-up to exam."""

ORDER = [
    "count-the-states",
    "two-cables",
    "tunnel-fans",
    "who-goes-first",
    "port-cranes",
    "warm-transmitter",
    "doubtful-switch",
    "power-surge",
    "how-many-crews",
    "mine-drainage",
    # Further exercises.
    "worn-impeller",
]
