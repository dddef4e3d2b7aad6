"""What Check asks of the workers."""

import pickle
from typing import NamedTuple

from designlab.core.arrays import FloatArray, IntArray
from designlab.files.read.columns import candidates
from designlab.files.read.reading import Reading, find_layout, interpret
from designlab.questionnaire import balance
from designlab.questionnaire.assessment import Assessment, with_lower_degrees
from designlab.questionnaire.attributes import Attribute
from designlab.questionnaire.precision import correlations
from designlab.reports import assessments
from designlab.reports.remedies import Remedy, remedies


class Balance(NamedTuple):
    sentences: list[str]
    depth_shares: tuple[FloatArray, FloatArray]
    level_counts: dict[Attribute, IntArray]


def balance_of(assessment: Assessment) -> Balance:
    questionnaire = assessment.questionnaire
    return Balance(
        assessments.balance_in_words(questionnaire),
        balance.depth_shares(questionnaire, assessment.model),
        balance.level_counts(questionnaire),
    )


def correlations_of(assessment: Assessment, most: int) -> tuple[str, FloatArray]:
    """The strongest of all in words, and the matrix of the first `most` effects."""
    found = correlations(assessment)
    return assessments.strongest_correlation(assessment, found), found[:most, :most].copy()


class FileColumns(NamedTuple):
    """A file's columns, for the visitor to choose from."""

    pickled_layout: bytes  # only workers unpack it, since it may have millions of cells
    names: list[str]
    usual: list[str]


def columns_of(data: bytes) -> FileColumns:
    layout = find_layout(data)
    offered = candidates(layout._replace(notes=[]))
    names = list(dict.fromkeys(sides.name for sides in [*offered, *layout.columns]))
    return FileColumns(pickle.dumps(layout), names, [x.name for x in offered if not x.doubt])


class Corrections(NamedTuple):
    columns: tuple[str, ...]
    levels: tuple[int, ...]
    numeric: tuple[str, ...]


class CheckedFile(NamedTuple):
    reading: Reading
    lower: list[Assessment]
    assessment: Assessment
    remedies: list[Remedy]


def check_file(file: FileColumns, corrections: Corrections, degree: int | None) -> CheckedFile:
    columns, levels, numeric = corrections
    reading = interpret(pickle.loads(file.pickled_layout), columns, levels or None, numeric)
    *lower, assessment = (x.computed() for x in with_lower_degrees(reading.questionnaire, degree))
    return CheckedFile(reading, lower, assessment, remedies(assessment))
