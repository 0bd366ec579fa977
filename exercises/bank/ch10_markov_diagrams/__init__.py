"""The exercises of chapter 10, in the order of its sheet: from warm-up to exam."""

ORDER = [
    "lift",
    "dredger-curve",
    "read-the-arrows",
    "transformer-matrix",
    "ore-conveyor",
    "repair-and-restart",
    "pair-with-one-crew",
    "wrong-arrow",
    "service-contract",
    "hospital-chillers",
    # Further exercises.
    "night-compressor",
]
