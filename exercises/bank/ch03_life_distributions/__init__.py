"""The exercises of chapter 03, in the order of its sheet: from warm-up to exam."""

ORDER = [
    "router-years",
    "pick-a-family",
    "weibull-seal",
    "belt-curve",
    "brake-pads",
    "lognormal-repairs",
    "used-bearing-audit",
    "faulty-boards",
    "spare-stock",
    "gearbox-fleet",
    # The lectures' worked examples. Their first numbers and digits are the lecturers'.
    "microchip",
    "one-pump",
    # Further exercises
    "valve-spring",
]
