"""``python -m qiskit_dqi`` is the command ``qiskit-dqi``."""

import sys

from qiskit_dqi.cli import main

if __name__ == "__main__":
    sys.exit(main())
