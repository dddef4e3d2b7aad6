"""A questionnaire as CSV, a workbook or a page to print."""

import os
from collections.abc import Callable
from pathlib import Path
from secrets import token_hex

from designlab.core.arguments import file_path, instance_of, is_many
from designlab.core.arrays import IntArray
from designlab.core.errors import DesignError, quoted
from designlab.files.levels_table import to_levels_table
from designlab.files.tables import LEVELS_SHEET, to_csv, to_workbook
from designlab.questionnaire.pairs import Questionnaire

Rows = list[list[object]]


def long_rows(questionnaire: Questionnaire) -> Rows:
    rows: Rows = [["block", "pair", "alternative", *(a.name for a in questionnaire.attributes)]]
    for n, (block, pair) in enumerate(
        zip(questionnaire.blocks, questionnaire.pairs, strict=True), 1
    ):
        rows += [[int(block) + 1, n, side + 1, *questionnaire.named(pair[side])] for side in (0, 1)]
    return rows


def wide_rows(questionnaire: Questionnaire) -> Rows:
    header, *rows = long_rows(questionnaire)
    names = [f"alt{side}.{name}" for side in (1, 2) for name in header[3:]]
    pairs = zip(rows[::2], rows[1::2], strict=True)
    return [[*header[:2], *names], *(a[:2] + a[3:] + b[3:] for a, b in pairs)]


def shown_rows(questionnaire: Questionnaire, pair: IntArray) -> list[tuple[str, str, str]]:
    """One pair as a respondent sees it: (attribute, level in A, level in B)."""
    a, b = map(questionnaire.named, pair)
    return [
        row for row in zip((x.name for x in questionnaire.attributes), a, b, strict=True) if row[1]
    ]


def to_long_csv(questionnaire: Questionnaire) -> bytes:
    return to_csv(long_rows(questionnaire))


def to_wide_csv(questionnaire: Questionnaire) -> bytes:
    return to_csv(wide_rows(questionnaire))


def to_html(questionnaire: Questionnaire) -> bytes:
    from jinja2 import Environment, PackageLoader

    blocks: dict[int, list[object]] = {}
    for index, block in enumerate(questionnaire.blocks.tolist()):
        blocks.setdefault(block + 1, []).append(
            (index + 1, shown_rows(questionnaire, questionnaire.pairs[index]))
        )
    template = Environment(loader=PackageLoader(__package__), autoescape=True).get_template(
        "questionnaire.html"
    )
    tables = {
        "pairs": long_rows(questionnaire),
        "levels": to_levels_table(questionnaire.attributes),
    }
    texts = {name: to_csv(rows).decode("utf-8-sig") for name, rows in tables.items()}
    return template.render(blocks=blocks, tables=texts).encode()


def to_xlsx(questionnaire: Questionnaire) -> bytes:
    return to_workbook(
        {
            "Long": long_rows(questionnaire),
            "Wide": wide_rows(questionnaire),
            LEVELS_SHEET: to_levels_table(questionnaire.attributes),
        }
    )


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
    """Write .csv (long or `wide`), .xlsx (both) or .html (to print), whole or not at all."""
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


def refuse_unless_writable(path: str | os.PathLike[str]) -> None:
    """Asked before a search, so that none of its work is lost."""
    target = Path(path).resolve()
    folder = target.parent
    if os.path.isdir(target) or not os.path.isdir(folder) or not os.access(folder, os.W_OK):
        raise DesignError(
            f"Cannot write {path}: name a file in a folder that exists and is writable."
        )


def write_whole(path: str | os.PathLike[str], data: bytes) -> None:
    """Write beside the target and rename, so that a failure leaves any old file as it was."""
    target = Path(path).resolve()
    draft = target.with_name(f".designlab-{token_hex(6)}")
    try:
        with open(draft, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    except OSError as error:
        raise DesignError(f"Cannot write {path}: {error.strerror}. Choose another place.") from None
    finally:
        if os.path.exists(draft):
            draft.unlink()
