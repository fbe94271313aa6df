"""Build with: sphinx-build -W docs site"""

from qiskit_dqi import __version__

project = "qiskit-dqi"
author = copyright = "The qiskit-dqi developers"
release = __version__

extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
myst_heading_anchors = 3
autodoc_member_order = "bysource"
autodoc_typehints = "description"
autodoc_typehints_description_target = "documented"
napoleon_use_ivar = True
html_theme_options = {"description": "Decoded Quantum Interferometry as Qiskit circuits"}
