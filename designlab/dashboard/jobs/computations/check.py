"""What Check asks of the workers."""

from typing import NamedTuple

from designlab.core.arrays import FloatArray, IntArray
from designlab.core.errors import DesignError
from designlab.dashboard.jobs.worker import Progress, report
from designlab.files.read.detect.deciding import detect_layout
from designlab.files.read.layout import Layout
from designlab.files.read.options import Options
from designlab.files.read.reading import Reading, grid_of, read_file, sheets_of
from designlab.files.read.tables import Sheet, as_displayed
from designlab.questionnaire import balance
from designlab.questionnaire.assessment import Assessment, with_lower_degrees
from designlab.questionnaire.attributes import Attribute
from designlab.questionnaire.floor import Floor
from designlab.questionnaire.precision import correlations
from designlab.questionnaire.specifying import Choice
from designlab.reports import assessments, choices
from designlab.reports.remedies import Remedy, remedies

PREVIEW_ROWS = 6


class Balance(NamedTuple):
    sentences: list[str]
    depth_shares: tuple[FloatArray, FloatArray] | None  # of bare pairs
    evenness: dict[str, list[str]]
    level_counts: dict[Attribute, IntArray]


def balance_of(assessment: Assessment) -> Balance:
    questionnaire = assessment.questionnaire
    return Balance(
        assessments.balance_in_words(questionnaire),
        balance.depth_shares(questionnaire, assessment.model) if assessment.bare else None,
        choices.evenness_table(questionnaire),
        balance.level_counts(questionnaire),
    )


def correlations_of(assessment: Assessment, most: int) -> tuple[str, FloatArray]:
    """The strongest of all in words, and the matrix of the first `most` effects."""
    found = correlations(assessment)
    return assessments.strongest_correlation(assessment, found), found[:most, :most].copy()


def floor_of(assessment: Assessment) -> Floor:
    return assessment.find_floor(lambda share, floor: report(Progress(share, so_far=floor)))


class Preview(NamedTuple):
    """A file's first rows, by column."""

    cells: dict[str, list[str]]
    sheets: list[str]


class CheckedFile(NamedTuple):
    reading: Reading
    lower: list[Assessment]
    assessment: Assessment
    remedies: list[Remedy]


class Inspection(NamedTuple):
    """A file that cannot be read as it stands still has its preview, for the visitor to correct."""

    preview: Preview | None
    layout: Layout | None
    outcome: CheckedFile | DesignError


def inspect_file(data: bytes, options: Options, degree: int | None, choice: Choice) -> Inspection:
    sheets, layout = [], None
    try:
        sheets = sheets_of(data)
        reading = read_file(sheets, options)
        layout = reading.details
        found = with_lower_degrees(reading.questionnaire, degree, choice)
        *lower, last = (x.computed(floor=x.bare) for x in found)
        outcome: CheckedFile | DesignError = CheckedFile(reading, lower, last, remedies(last))
    except DesignError as error:
        outcome, layout = error.with_traceback(None), layout or _detected(sheets, options)
    return Inspection(_preview(sheets, options, layout), layout, outcome)


def _detected(sheets: list[Sheet], options: Options) -> Layout | None:
    """A layout may be clear although some cell is faulty."""
    try:
        return detect_layout(grid_of(_shown(sheets, options.sheet)), options)[0] if sheets else None
    except DesignError:
        return None


def _shown(sheets: list[Sheet], name: str | None) -> Sheet:
    return max(sheets, key=lambda sheet: (sheet.name == name, len(sheet.rows)))


def _preview(sheets: list[Sheet], options: Options, layout: Layout | None) -> Preview | None:
    if not sheets:
        return None
    sheet = _shown(sheets, layout.frame.sheet if layout else options.sheet)
    try:
        grid = grid_of(sheet)
    except DesignError:
        return None
    cells = {x.name: [as_displayed(cell) for cell in x.cells[:PREVIEW_ROWS]] for x in grid.columns}
    return Preview(cells, [sheet.name for sheet in sheets if sheet.name])
