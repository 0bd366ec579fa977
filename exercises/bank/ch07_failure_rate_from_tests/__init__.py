"""The exercises of chapter 07, in the order of its sheet: from warm-up to exam."""

ORDER = [
    "fleet-of-trucks",
    "relay-test",
    "inverter-log",
    "check-the-report",
    "mttf-bounds",
    "clean-test",
    "big-short-test",
    "plan-a-test",
    "allow-a-failure",
    "dosing-station",
    # The lectures' worked examples. Their first numbers and digits are the lecturers'.
    "rate-with-repair",
    "rate-without-repair",
    # Further exercises
    "airbag-inflators",
]
