"""Is DQI any good on this MaxCut instance? The answer is a prediction, with no simulation."""

import networkx as nx

from qiskit_dqi import MaxLinSat, assess

problem = MaxLinSat.maxcut(nx.random_regular_graph(3, 40, seed=1))
print(assess(problem, seed=1))
