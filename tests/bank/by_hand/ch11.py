"""Sheet 11 again, from its statements, with nothing from relkit."""

import math

from tests.bank.by_hand.ch10 import generator, long_run_down, matrix, mttf, text, unit_by_unit


def cranes(n, crews, rate):
    model = unit_by_unit(n, 2, rate, 0.08, crews)
    return [text(*model), long_run_down(*model)]


def fans(a, b, added):
    arrows = {("N", "A"): a, ("N", "B"): b, ("A", "X"): b + b * added / 100, ("B", "X"): a + a}
    return [matrix(generator(arrows)[1].T), mttf(arrows, "X")]


def transmitters(n, idle, repair):
    arrows = {("N", "L"): n * 0.004, ("N", "S"): idle}
    for state in "LS":
        arrows |= {(state, "N"): repair, (state, "X"): n * 0.004}
    return [text(arrows, "X"), mttf(arrows, "X")]


def controllers(n, surge, repair):
    arrows, down = unit_by_unit(n, n - 1, 0.002, repair, 1)
    arrows |= {(state, "burnt"): surge for state, _ in arrows if state not in down}
    return [text(arrows, [*down, "burnt"]), mttf(arrows, [*down, "burnt"])]


def mine(main, spare, repair, q):
    def model(q, repair):
        start = {("E", "D"): main - main * q, ("E", "Y"): main * q}
        return start | {("D", "E"): repair, ("D", "X"): spare}, "XY"

    better = "starts" if mttf(*model(0, repair)) > mttf(*model(q, 2 * repair)) else "half"
    saved = (1 - q) * repair / (repair + spare)
    return [text(*model(q, repair)), 1 - saved, mttf(*model(q, repair)), better]


def impeller(scale, mttr, age):
    between_failures = scale * math.sqrt(math.pi) / 2, scale**2 / (2 * age)
    return [mttr / (mttr + time) for time in between_failures]


BY_HAND = {
    "worn-impeller": impeller,
    "port-cranes": cranes,
    "tunnel-fans": fans,
    "warm-transmitter": transmitters,
    "power-surge": controllers,
    "mine-drainage": mine,
}
