"""The formats, and which one a file's name asks for."""

import os
from collections.abc import Callable
from pathlib import Path

from designlab.core.arguments import file_path, instance_of, is_many
from designlab.core.errors import DesignError, quoted
from designlab.files.write.csv import to_long_csv, to_wide_csv
from designlab.files.write.html import to_html
from designlab.files.write.saving import write_whole
from designlab.files.write.xlsx import to_xlsx
from designlab.questionnaire.pairs import Questionnaire

FORMATS: dict[str, Callable[[Questionnaire], bytes]] = {
    "long": to_long_csv,
    "wide": to_wide_csv,
    "xlsx": to_xlsx,
    "html": to_html,
}
SUFFIXES = {".csv": "long", ".xlsx": "xlsx", ".html": "html", ".htm": "html"}


def write_design(
    questionnaire: Questionnaire, path: str | os.PathLike[str], *, wide: bool = False
) -> None:
    """Write a questionnaire to a file, whole or not at all.

    Parameters
    ----------
    questionnaire : Questionnaire
    path : path
        Its ending gives the format: .csv, .xlsx, or .html for a page to print. A CSV does not keep
        the order of the levels or their `values`.
    wide : bool, default False
        In a CSV, a row for each pair and not for each alternative. A workbook has both.

    Returns
    -------
    None

    Examples
    --------
    >>> dl.write_design(dl.build(dl.Model(4), 56), "pairs.xlsx")
    >>> len(dl.read_design("pairs.xlsx").questionnaire)
    56
    """
    instance_of(Questionnaire, questionnaire, "questionnaire")
    path = file_path(path, "path")
    if is_many(wide):
        raise DesignError(f"wide must be True or False, not {quoted(wide)}.")
    write_whole(path, FORMATS[format_of(path, wide)](questionnaire))


def format_of(path: str | os.PathLike[str], wide: bool) -> str:
    if (kind := SUFFIXES.get(Path(path).suffix.lower())) is None:
        raise DesignError(
            f"Cannot tell the format of {quoted(Path(path).name)}: end its name in .csv, .xlsx or "
            ".html."
        )
    return "wide" if wide and kind == "long" else kind
