"""Sheet 12 again, from its statements, with nothing from relkit."""

from math import factorial

import numpy as np
from numpy.linalg import matrix_power
from scipy import linalg, stats

from tests.bank.by_hand.ch10 import generator, matrix, text


def harvester(rate, repair, h):
    Q = np.array([[-rate, repair], [rate, -repair]])
    # With constant rates, a Runge–Kutta step is the series up to the fourth power.
    step = sum(matrix_power(Q * h, i) / factorial(i) for i in range(5))
    return [matrix(Q), (Q + h / 2 * Q @ Q)[1, 0], step[1, 0]]


def seal(wear, burst):
    arrows = {("S", "L"): wear, ("S", "Y"): 0.0005, ("L", "X"): burst}
    return [text(arrows, "XY"), 2.8 / max(abs(linalg.eigvals(generator(arrows)[1])))]


def buoy(a, b, q):
    arrows = {("M", "S"): a - a * q, ("M", "J"): a * q, ("S", "X"): b}
    lit = linalg.expm(generator(arrows)[1] / 2)[:2, 0].sum()
    return [text(arrows, "JX"), f"(1 - {q})*{a}/(s^2 + {a + b}*s + {a * b})", lit]


def blowers(rate, load, repair, t):
    arrows = {("N", "A"): rate, ("N", "B"): rate, ("A", "N"): repair, ("B", "N"): repair}
    arrows |= {("A", "X"): load * rate, ("B", "X"): load * rate, ("X", "B"): repair}
    Q = generator(arrows)[1]
    clock = max(-Q.diagonal())
    ticks, U = stats.poisson(clock * t), np.eye(4) + Q / clock
    down = sum(ticks.pmf(i) * matrix_power(U, i)[3, 0] for i in range(4))
    return [text(arrows, "X"), clock, down, int(ticks.ppf(0.999))]


BY_HAND = {
    "runge-kutta-by-hand": harvester,
    "leaking-seal": seal,
    "pick-a-method": lambda jobs: [["Laplace", "Uniform", "Runge", "Simul"][i] for i in jobs],
    "buoy-lamps": buoy,
    "ticking-blowers": blowers,
}
