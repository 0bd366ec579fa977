"""The exercises of chapter 13, in the order of its sheet: from warm-up to exam."""

ORDER = [
    "rate-from-a-target",
    "use-a-sensitivity",
    "compressor-log",
    "audit-a-report",
    "capsule-oxygen",
    "lone-pump",
    "second-crew",
    "switch-or-unit",
    "switch-specification",
    "which-pumps",
    # Further exercises
    "bottling-line",
]
