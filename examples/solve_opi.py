"""Solve a random OPI instance, and check the best polynomial by hand."""

from qiskit_dqi import OPI, solve

problem = OPI.random(p=13, n=5, seed=1)
result = solve(problem, shots=1000, seed=1)
print(result, end="\n\n")

for z, allowed in enumerate(problem.sets, start=1):
    value = sum(x * z**power for power, x in enumerate(result.best_solution)) % problem.p
    print(f"X({z}) = {value} is {'in' if value in allowed else 'not in'} {set(allowed)}")
