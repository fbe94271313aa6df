from qiskit_dqi.support.table import Table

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
    assert "| --- | ---: |\n| a\\|<b> | 12,345 |" in TABLE.markdown()
    assert "a|&lt;b&gt;" in TABLE.html()
    assert TABLE.html().count("<tr>") == 4
