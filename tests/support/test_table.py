import csv
import html
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from qiskit_dqi.support.table import Table, csv_text, one_line

TABLE = Table(["stage", "gates"], [["a|<b>", 12345], ["c", 0.5], ["d", None]], "Title", ["why"])


def test_text_aligns_numbers_right():
    assert TABLE.text().splitlines() == [
        "Title",
        "",
        "stage   gates",
        "a|<b>  12,345",
        "c      0.5000",
        "d",
        "",
        "Note: why",
    ]


def test_markdown_and_html_escape_their_cells():
    assert "| --- | ---: |\n| a\\|&lt;b> | 12,345 |" in TABLE.markdown()
    assert "a|&lt;b&gt;" in TABLE.html()
    assert TABLE.html().count("<tr>") == 4


PIECES = [*"\\`*_[]()|~<>&#+-!a \n", "<b>", "&lt;", "[a](b)", "1. ", "http://a.b", "a_b", "---"]


@given(st.lists(st.sampled_from(PIECES), max_size=6).map("".join))
def test_markdown_shows_any_label_as_it_is(label):
    shown = html.escape(one_line(label).strip())
    text = Table(["name"], [[label]], label, [label]).markdown()
    renderer = pytest.importorskip("markdown_it").MarkdownIt("commonmark")
    page = renderer.enable(["table", "strikethrough"]).render(text)
    assert f"<td>{shown}</td>" in page and f"<li>{shown}</li>" in page
    assert page.startswith(f"<p>{shown}</p>" if shown else "<table>")


def test_no_cell_of_a_csv_file_is_a_formula():
    labels = ["=1+2", "+a", "-a", "@a", "\t=1", "a\n=1"]
    rows = list(csv.reader(io.StringIO(csv_text([{"=x": text, "n": -1} for text in labels]))))
    assert [row[0] for row in rows] == ["'=x", "'=1+2", "'+a", "'-a", "'@a", "' =1", "a =1"]
    assert {row[1] for row in rows} == {"n", "-1"}
