"""The exercises of chapter 12, in the order of its sheet: from warm-up to exam."""

ORDER = [
    "one-small-step",
    "pick-a-method",
    "back-from-laplace",
    "set-the-clock",
    "leaking-seal",
    "runge-kutta-by-hand",
    "end-point-error",
    "buoy-lamps",
    "enough-runs",
    "ticking-blowers",
]
