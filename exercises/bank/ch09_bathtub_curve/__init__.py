"""The exercises of chapter 09, in the order of its sheet: from warm-up to exam."""

ORDER = [
    "three-steps",
    "read-the-tub",
    "field-returns",
    "two-causes",
    "wear-out-audit",
    "burn-in-gain",
    "tunnel-ventilation",
    "bottom-of-the-tub",
    "replace-or-wait",
    "inverter-warranty",
]
