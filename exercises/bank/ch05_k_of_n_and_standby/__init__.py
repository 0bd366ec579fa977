"""The exercises of chapter 05, in the order of its sheet: from warm-up to exam."""

ORDER = [
    "disk-array",
    "boiler-house",
    "unequal-sensors",
    "four-channels",
    "gas-detectors",
    "drone-rotors",
    "fire-pumps",
    "backup-generator",
    "radio-beacon-spare",
    "storm-at-the-mine",
    # The lectures' worked examples. Their first numbers and digits are the lecturers'.
    "reactor-cooling",
    "module-1",
    "module-2",
    "aircraft",
    "two-modules",
    # Further exercises
    "cooling-tower",
]
