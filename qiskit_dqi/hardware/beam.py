"""A beam search for the swaps that bring each pair of qubits together in turn.

It knows three things that a general router does not. A qubit that starts at zero may start on any
vacant site, and one that ends at zero vacates its own. A move onto a vacant site takes 2 CNOTs,
not 3. A swap next to a gate on the same pair merges with it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse.csgraph import shortest_path

VACANT = -1

_HORIZON, _DECAY, _CNOTS_A_STEP = 30, 0.88, 1.5
# Keeps the circuit on few qubits, which a noisy simulation needs.
_NEW_SITE_PENALTY = 1.0


class Meeting(NamedTuple):
    """Gates on two qubits, or on one if the two are the same, in the direction of the sweep."""

    first: int
    second: int
    cnots: int
    leaving: tuple[int, ...]


class Swap(NamedTuple):
    """Exchanges two sites. ``mover`` goes from ``source``; if ``is_move``, to a vacant site."""

    source: int
    target: int
    is_move: bool
    mover: int = VACANT


class Route(NamedTuple):
    """One way through the meetings so far.

    ``history`` is a linked list: the earlier history, then the swaps and the pair of sites of the
    last meeting. It starts from None and the first ``sites``.
    """

    cost: float
    sites: tuple[int, ...]
    touched: int
    history: tuple[Any, ...]

    @classmethod
    def starting(cls, sites: tuple[int, ...]) -> Route:
        touched = sum(1 << site for site in sites if site != VACANT)
        return cls(0.0, sites, touched, (None, sites))


class Chip:
    """The sites of one connected coupling graph."""

    def __init__(self, adjacency: np.ndarray) -> None:
        distance, before = shortest_path(adjacency, unweighted=True, return_predecessors=True)
        self.distance = distance
        self.neighbours = [np.flatnonzero(row).tolist() for row in adjacency]
        self.by_distance = np.argsort(distance, axis=1, kind="stable").tolist()
        self.central = np.argsort(distance.sum(axis=1), kind="stable").tolist()
        self._before = before.tolist()

    def path(self, start: int, end: int) -> list[int]:
        sites = [start]
        while sites[-1] != end:
            sites.append(self._before[end][sites[-1]])
        return sites

    def vacancies(self, sites: Sequence[int], near: int) -> list[int]:
        """Where to try a new qubit: close to ``near``, or else anywhere beside the others."""
        taken = set(sites)
        if near != VACANT:
            free = (site for site in self.by_distance[near] if site not in taken)
            return [site for site, _ in zip(free, range(3), strict=False)]
        beside = {other for site in taken - {VACANT} for other in self.neighbours[site]}
        return sorted(beside - taken) or self.central[:8]


def _with(sites: Sequence[int], qubit: int, site: int) -> list[int]:
    return [*sites[:qubit], site, *sites[qubit + 1 :]]


def _placements(chip: Chip, sites: Sequence[int], a: int, b: int) -> Iterator[Sequence[int]]:
    if sites[a] != VACANT and sites[b] != VACANT:
        yield sites
        return
    new, partner = (a, b) if sites[a] == VACANT else (b, a)
    for site in chip.vacancies(sites, sites[partner]):
        yield from _placements(chip, _with(sites, new, site), a, b)


def _swap(sites: list[int], source: int, target: int) -> Swap:
    mover, is_move = sites.index(source), target not in sites
    if not is_move:
        sites[sites.index(target)] = source
    sites[mover] = target
    return Swap(source, target, is_move, mover)


def _successors(chip: Chip, route: Route, meeting: Meeting) -> Iterator[Route]:
    a, b, cnots, leaving = meeting
    for placed in _placements(chip, route.sites, a, b):
        path = chip.path(placed[a], placed[b])
        touched = route.touched
        for site in path:
            touched |= 1 << site
        base = route.cost + _NEW_SITE_PENALTY * (touched ^ route.touched).bit_count()
        for middle in range(max(len(path) - 1, 1)):
            sites = list(placed)
            swaps = [_swap(sites, path[i], path[i + 1]) for i in range(middle)]
            swaps += [
                _swap(sites, path[i], path[i - 1]) for i in range(len(path) - 1, middle + 1, -1)
            ]
            cost = base + sum(3 - swap.is_move for swap in swaps)
            pair = sites[a], sites[b]
            for crossed in (False, True) if a != b else (False,):
                sites[a], sites[b] = pair[::-1] if crossed else pair
                for qubit in leaving:
                    sites[qubit] = VACANT
                history = route.history, swaps, pair, crossed
                yield Route(cost + (crossed and cnots < 3), tuple(sites), touched, history)


def _outlook(chip: Chip, routes: list[Route], coming: Sequence[Meeting]) -> np.ndarray:
    """An estimate of what the coming meetings will cost each route."""
    # A qubit with no site yet will start beside its first partner.
    anchors = {qubit: (qubit, 0) for qubit, site in enumerate(routes[0].sites) if site != VACANT}
    terms = []
    for age, (a, b, _, leaving) in enumerate(coming):
        if a in anchors and b in anchors:
            (first, near), (second, far) = anchors[a], anchors[b]
            terms.append((first, second, 1 + near + far, age))
        elif a in anchors or b in anchors:
            known, new = (a, b) if a in anchors else (b, a)
            anchors[new] = anchors[known][0], anchors[known][1] + 1
        for qubit in leaving:
            anchors.pop(qubit, None)
    firsts, seconds, slack, ages = np.array(terms, dtype=int).reshape(-1, 4).T
    sites = np.array([route.sites for route in routes])
    steps = np.maximum(chip.distance[sites[:, firsts], sites[:, seconds]] - slack, 0)
    # Not a matrix product, whose rounding, and so the route, would depend on the BLAS library.
    return (steps * (_CNOTS_A_STEP * _DECAY**ages)).sum(axis=1).round(6)


def sweep(
    chip: Chip,
    routes: list[Route],
    meetings: Sequence[Meeting],
    width: int,
    rng: np.random.Generator,
) -> list[Route]:
    """Take the routes through the meetings, keeping the ``width`` most promising. Best first."""
    for index, meeting in enumerate(meetings):
        cheapest: dict[tuple[int, ...], Route] = {}
        for route in routes:
            for successor in _successors(chip, route, meeting):
                rival = cheapest.get(successor.sites)
                if rival is None or successor.cost < rival.cost:
                    cheapest[successor.sites] = successor
        routes = list(cheapest.values())
        scores = _outlook(chip, routes, meetings[index + 1 : index + 1 + _HORIZON])
        scores += [route.cost for route in routes] + rng.random(len(routes)) / 2
        routes = [routes[i] for i in np.argsort(scores)[:width]]
    return routes
