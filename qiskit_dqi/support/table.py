"""Tables for people: in a terminal, as Markdown, and in a notebook."""

from __future__ import annotations

import html
from collections.abc import Sequence
from dataclasses import dataclass


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.4f}"
    if isinstance(value, int) and not isinstance(value, bool):
        return f"{value:,}"
    return "" if value is None else str(value)


@dataclass(frozen=True)
class Table:
    """Rows under a header, between a title and notes. Columns of numbers align right."""

    header: Sequence[str]
    rows: Sequence[Sequence[object]]
    title: str = ""
    notes: Sequence[str] = ()

    def _cells(self) -> list[list[str]]:
        return [[_cell(value) for value in row] for row in (self.header, *self.rows)]

    def _is_numeric(self) -> list[bool]:
        return [
            not any(isinstance(row[column], str) for row in self.rows)
            for column in range(len(self.header))
        ]

    def _framed(self, lines: list[str], note_format: str) -> str:
        notes = "\n".join(note_format.format(note) for note in self.notes)
        return "\n\n".join(filter(None, [self.title, "\n".join(lines), notes]))

    def text(self) -> str:
        cells = self._cells() if any(self.header) else self._cells()[1:]
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        aligns = [str.rjust if numeric else str.ljust for numeric in self._is_numeric()]
        lines = [
            "  ".join(a(cell, w) for cell, a, w in zip(row, aligns, widths, strict=True)).rstrip()
            for row in cells
        ]
        return self._framed(lines, "Note: {}")

    def markdown(self) -> str:
        header, *rows = ([cell.replace("|", r"\|") for cell in row] for row in self._cells())
        rule = ["---:" if numeric else "---" for numeric in self._is_numeric()]
        return self._framed([f"| {' | '.join(row)} |" for row in (header, rule, *rows)], "- {}")

    def html(self) -> str:
        sides = ["right" if numeric else "left" for numeric in self._is_numeric()]

        def line(tag: str, row: list[str]) -> str:
            cells = (
                f'<{tag} style="text-align: {side}">{html.escape(cell)}</{tag}>'
                for cell, side in zip(row, sides, strict=True)
            )
            return f"<tr>{''.join(cells)}</tr>"

        header, *rows = self._cells()
        caption = f"<caption>{html.escape(self.title)}</caption>" if self.title else ""
        head = line("th", header) if any(header) else ""
        notes = "".join(f"<p>{html.escape(note)}</p>" for note in self.notes)
        return f"<table>{caption}{head}{''.join(line('td', row) for row in rows)}</table>{notes}"


class Report:
    """A result that prints, and displays in a notebook, as its table."""

    def _table(self) -> Table:
        raise NotImplementedError

    def __str__(self) -> str:
        return self._table().text()

    def _repr_html_(self) -> str:
        return self._table().html()
