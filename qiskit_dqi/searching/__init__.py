"""Finds the cheapest OPI instance of a given classical hardness, by counting real circuits."""

from qiskit_dqi.searching.finder import search
from qiskit_dqi.searching.result import Candidate, SearchResult

__all__ = ["Candidate", "SearchResult", "search"]
