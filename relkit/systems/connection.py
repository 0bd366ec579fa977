"""Powers of a connection matrix, in the algebra of routes: a + a = a, and 1 + a = 1."""

import sympy

from relkit._base.forms import Expression

MAX_ROUTES = 5000

Routes = set[frozenset[str]]


def connection_matrix(size: int, arcs: list[tuple[int, int, str]], power: int) -> Expression:
    """The given power of the matrix with these (row, column, unit name) entries."""
    if size * size > MAX_ROUTES:
        raise _too_large()
    rows = [_routes_from(start, size, arcs, power) for start in range(size)]
    return sympy.Matrix([[_sum_of_products(routes) for routes in row] for row in rows])


def _routes_from(
    start: int, size: int, arcs: list[tuple[int, int, str]], power: int
) -> list[Routes]:
    row: list[Routes] = [{frozenset()} if node == start else set() for node in range(size)]
    for _ in range(min(power, size - 1)):  # no route visits a node twice
        longer = [set(routes) for routes in row]
        for before, after, name in arcs:
            longer[after] |= {route | {name} for route in row[before]}
        if sum(map(len, longer)) * size > MAX_ROUTES * 4:
            raise _too_large()
        # A route with a detour contains a shorter one, and adds nothing.
        row = [{r for r in routes if not any(other < r for other in routes)} for routes in longer]
    return row


def _sum_of_products(routes: Routes) -> Expression:
    def symbol(name: str) -> Expression:
        return sympy.Symbol(f"x_{name}" if name[0].isdigit() else name)

    return sympy.Add(*(sympy.Mul(*map(symbol, route)) for route in routes))


def _too_large() -> ValueError:
    return ValueError(
        f"This matrix is too large to write out: the limit is about {MAX_ROUTES:,} routes and "
        "entries. Use a lower power, or .reliability(), which is computed numerically."
    )
