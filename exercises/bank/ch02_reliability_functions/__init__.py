"""The exercises of chapter 02, in the order of its sheet: from warm-up to exam."""

ORDER = [
    "lamp-test",
    "brush-curve",
    "drill-bits",
    "linear-hazard",
    "hose-hazard",
    "fan-forecast",
    "used-or-new",
    "falling-hazard",
    "repair-budget",
    "crusher-liner",
    # The lectures' worked examples. Their first numbers and digits are the lecturers'.
    "electronic-survival",
    "electronic-failure",
    "electronic-lot",
    # Further exercises
    "filter-spread",
]
