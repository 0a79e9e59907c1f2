"""Tables as Markdown and LaTeX."""

import html
import re

from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from tests.support.invented import invent, own_configurations
from tfo_service.reporting.text_table import Entry, TextTable
from tfo_service.reporting.typesetting import markdown_lines

LABEL = "50%_&"


def cells_of(markdown):
    page = MarkdownIt().enable(["table", "strikethrough"]).render(markdown)
    return re.findall(r"<td[^>]*>(.*)</td>", page)


@given(st.lists(st.sampled_from([*"a_*`|\\[]()<>&#;~!$ ", "<b>", "&amp;", "__"]), max_size=9))
def test_any_label_comes_through_a_markdown_reader_as_text(signs):
    label = "".join(signs).strip()
    sheet = TextTable("", ["x", "y"], [[Entry(label), Entry("1")]], [False, True])
    assert cells_of("\n".join(markdown_lines(sheet))) == [html.escape(label, quote=False), "1"]


def test_summary_is_set_with_errors_and_the_best_in_bold(tfo, user):
    labels = [LABEL, r"[<script>]\{~^#$}--"]
    study = user.study("a_b", 2, labels, [1], configuration=own_configurations(*labels))
    invent(user.database, study, lambda label, _, n: (n + 2 * (label != LABEL), 1000 * n))
    cells = cells_of(tfo("summary", "a_b", "--format", "markdown").stdout)
    assert cells[:2] == ["50%_&amp;", "<strong>1.500</strong> ± 0.500"]
    assert cells[2:4] == [html.escape(labels[1]), "3.500 ± 0.500"]
    lines = tfo("summary", "a_b", "--format", "latex").stdout.splitlines()
    assert lines[0] == r"Study ``a\_b'', n = 2 scenarios"
    assert r"50\%\_\& & \textbf{1,500} $\pm$ 500 \\" in lines
    assert (
        r"{[}\textless{}script\textgreater{}{]}\textbackslash{}\{\textasciitilde{}"
        r"\textasciicircum{}\#\$\}-{}- & 3.500 $\pm$ 0.500 \\"
    ) in lines


def test_any_table_can_be_set(tfo):
    query = f"SELECT '{LABEL}' AS a_b, -1.5 AS x, NULL AS y"
    assert tfo("sql", query, "--format", "markdown").stdout.splitlines() == [
        *("| a_b | x | y |", "| :--- | ---: | :--- |", r"| 50%\_&amp; | -1.5 |  |"),
    ]
    assert tfo("sql", query, "--format", "latex").stdout.splitlines() == [
        *(r"\begin{tabular}{lrl}", r"\hline", r"a\_b & x & y \\", r"\hline"),
        *(r"50\%\_\& & $-$1.5 &  \\", r"\hline", r"\end{tabular}"),
    ]
