"""How the cost grows with p, for the paper's construction and for the original DQI one."""

from qiskit_dqi import estimate_resources, sweep_resources

# One size, by stage. With p alone, the sets are assumed to hold half of F_p each.
print(estimate_resources(p=257), end="\n\n")

sweep = sweep_resources(
    [61, 127, 257],
    model="qram",
    variants={
        "Rosmanis": {"qft": "polylog"},
        "Jordan et al.": {"qft": "polylog", "weights": "optimal", "state_prep": "direct"},
    },
)
print(sweep.to_markdown(), end="\n\n")

for count in ("toffoli", "rotations"):
    for variant, exponent in sweep.exponents(count).items():
        print(f"{variant}: the count of {count} grows as p^{exponent:.2f}")
