"""Tables as Markdown and as LaTeX, in which a label is only ever text."""

import html
import re
from collections.abc import Callable, Iterable, Iterator

from tfo_service.core.text import printable
from tfo_service.reporting.text_table import Entry, TextTable

# An underscore inside a word means nothing in Markdown.
_MARKDOWN = re.compile(r"[\\`*\[\]|~$]|(?<![^\W_])_|_(?![^\W_])")
_LATEX = str.maketrans(
    {
        **{sign: rf"\{sign}" for sign in "&%$#_{}"},
        **{sign: f"{{{sign}}}" for sign in "[]*"},  # or the \\ before them would take them
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "`": r"\textasciigrave{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "±": r"$\pm$",
        "²": r"\textsuperscript{2}",
    }
)


def markdown_text(text: str) -> str:
    """The text with everything escaped that Markdown or HTML would act on."""
    return html.escape(_MARKDOWN.sub(r"\\\g<0>", printable(text)), quote=False)


def latex_text(text: str) -> str:
    """The text with LaTeX's special characters escaped, and its quotation marks paired."""
    # LaTeX would join two hyphens into a dash.
    escaped = re.sub("-(?=-)", "-{}", printable(text).translate(_LATEX))
    return re.sub('"([^"]*)"', r"``\1''", escaped)


def _set(entry: Entry, escape: Callable[[str], str], bold: str) -> str:
    text = bold % escape(entry.text) if entry.is_marked else escape(entry.text)
    return f"{text} {escape('±')} {entry.error}" if entry.error else text


def markdown_lines(table: TextTable) -> Iterator[str]:
    def line(cells: Iterable[str]) -> str:
        return f"| {' | '.join(cells)} |"

    if table.title:
        yield from (f"**{markdown_text(table.title)}**", "")
    yield line(map(markdown_text, table.header))
    yield line("---:" if is_numeric else ":---" for is_numeric in table.is_numeric)
    for row in table.rows:
        yield line(_set(entry, markdown_text, "**%s**") for entry in row)
    if table.note:
        yield from ("", markdown_text(table.note.format(marked="Bold")))


def latex_lines(table: TextTable) -> Iterator[str]:
    """The table in LaTeX that needs no package. One with a title becomes a float with a caption."""

    def line(cells: Iterable[str]) -> str:
        return " & ".join(cells) + r" \\"

    def cell(entry: Entry, is_numeric: bool) -> str:
        text = _set(entry, latex_text, r"\textbf{%s}")
        # A number's leading hyphen, bold or not, becomes a true minus sign.
        return re.sub(r"^(\\textbf\{)?-", r"\1$-$", text) if is_numeric else text

    note = latex_text(table.note.format(marked="Bold"))
    if table.title:
        caption = f"{latex_text(table.title)}. {note}".strip()
        yield from (r"\begin{table}", r"\centering", rf"\caption{{{caption}}}")
    yield rf"\begin{{tabular}}{{{''.join('r' if right else 'l' for right in table.is_numeric)}}}"
    yield from (r"\hline", line(map(latex_text, table.header)), r"\hline")
    for row in table.rows:
        yield line(map(cell, row, table.is_numeric))
    yield from (r"\hline", r"\end{tabular}")
    if table.title:
        yield r"\end{table}"
    elif note:
        yield from ("", note)
