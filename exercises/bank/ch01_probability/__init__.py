"""The exercises of chapter 01, in the order of its sheet: from warm-up to exam."""

ORDER = [
    "valve-crate",
    "two-detectors",
    "conveyor-log",
    "seal-warranty",
    "shared-fuel",
    "sump-report",
    "two-suppliers",
    "gas-leak-tree",
    "repeat-inspections",
    "axle-screening",
]
