"""Attributes and their level names as text: a line each, like `Price: $5, $10, $15`."""

import re
from collections.abc import Sequence
from itertools import pairwise

from designlab.core.errors import DesignError, quoted
from designlab.core.model import MAX_LEVELS
from designlab.files.decoding import decode, refuse_if_too_large
from designlab.files.tables import is_workbook, read_sheets
from designlab.questionnaire.pairs import Attribute, as_number, refuse_twins

QUOTED = r'"(?:[^"]|"")*"'
HEADER = re.compile(r"(attribute|name|level)s?[ _]?\d*", re.IGNORECASE)
EXAMPLE = "Write one attribute a line, like Price: $5, $10, $15"


def read_attributes(data: bytes) -> tuple[tuple[Attribute, ...], list[str]]:
    """From a text file or a workbook, with a note if its encoding had to be guessed."""
    refuse_if_too_large(data)
    if is_workbook(data):
        rows = next((sheet.rows for sheet in read_sheets(data) if sheet.rows), [])
        return _attributes([(row.number, row.cells) for row in rows]), []
    text, notes = decode(data)
    return parse_attributes(text), notes


def parse_attributes(text: str) -> tuple[Attribute, ...]:
    """Also takes a spreadsheet's rows, with the name in the first cell."""
    lines = enumerate(text.split("\n"), 1)
    return _attributes(
        [(n, _cells(line.strip())) for n, line in lines if not re.match(r"# |sep=.$", line)]
    )


def format_attributes(attributes: Sequence[Attribute]) -> str:
    def safe(name: str) -> str:
        doubled = name.replace('"', '""')
        return f'"{doubled}"' if re.search(r'[:;,"#\t]', name) else name

    return "\n".join(f"{safe(a.name)}: {', '.join(map(safe, a.levels))}" for a in attributes)


def _cells(line: str) -> list[str]:
    # Quoted names are masked, so that separators inside them are passed over.
    masked = re.sub(
        rf"(?:^|(?<=[:;,\t])) *{QUOTED} *(?=[:;,\t]|$)", lambda m: "_" * len(m[0]), line
    )
    colon = re.match(r"[^\t;]*?:(?=\s|$)|[^\t;,:]*:", masked)
    start = colon.end() if colon else 0
    rest = masked[start:]
    # In "$1,000, $2,000" and "1,50, 2,50" the commas between digits belong to the names.
    comma = r"(?<![0-9]),|,(?![0-9])" if ", " in rest else ","
    separator = "\t" if "\t" in rest.strip() else ";" if ";" in rest else comma
    cuts = [start + match.start() for match in re.finditer(separator, rest)]
    edges = [-1, *([start - 1] if colon else []), *cuts, len(line)]
    if not colon and cuts and as_number(line[: cuts[0]]) is not None:
        raise DesignError(f"The line {quoted(line)} starts with a number, not a name. {EXAMPLE}")
    cells = (line[a + 1 : b].strip() for a, b in pairwise(edges))
    return [c[1:-1].replace('""', '"').strip() if re.fullmatch(QUOTED, c) else c for c in cells]


def _attributes(lines: list[tuple[int, list[str]]]) -> tuple[Attribute, ...]:
    attributes: list[Attribute] = []
    for number, cells in lines:
        if not any(cells):
            continue
        name, *levels = filter(None, cells)
        if (
            not attributes
            and HEADER.fullmatch(name)
            and all(map(HEADER.fullmatch, levels))
            and levels
        ):
            continue
        if not 2 <= len(levels) <= MAX_LEVELS:
            raise DesignError(
                f"Line {number} gives {quoted(name)} {len(levels)} "
                f"level{'s' * (len(levels) != 1)}, "
                f"and an attribute needs 2 to {MAX_LEVELS}. {EXAMPLE}"
            )
        attributes.append(Attribute(name, tuple(levels)))
    if not attributes:
        raise DesignError(f"There are no attributes. {EXAMPLE}")
    refuse_twins([attribute.name for attribute in attributes], "There is an attribute")
    return tuple(attributes)
