"""The exercises of chapter 04, in the order of its sheet: from warm-up to exam."""

ORDER = [
    "conveyor",
    "equipment-rack",
    "server-room",
    "compressor-report",
    "bypass-valves",
    "sealed-box",
    "relay-chain",
    "cancho-exercise-1",
    "cancho-exercise-2",
    "water-works",
    # The lectures' worked examples. Their first numbers and digits are the lecturers'.
    "four-pumps-series",
    "three-pumps-parallel",
    "two-in-series",
    "two-in-parallel",
    "allocation",
    "allocation-approximate",
    "fifteen-in-series",
    "five-in-parallel",
    "parallel-series",
    "series-parallel",
    "mixed",
]
