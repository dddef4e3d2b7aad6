"""What Build asks of the workers."""

import numpy as np

from designlab.core.arrays import IntArray
from designlab.dashboard.jobs.worker import Progress, report
from designlab.questionnaire.assessment import Assessment, assess
from designlab.questionnaire.pairs import Questionnaire
from designlab.questionnaire.search.budget import Budget
from designlab.questionnaire.search.pairs.running import arranged, find_pairs
from designlab.questionnaire.search.pairs.task import Task
from designlab.questionnaire.sizes import efficiency_at, sizes_near
from designlab.reports import assessments


def search(task: Task, seed: int) -> IntArray:
    """The pairs, a byte to a level. Each better design is reported, to be kept after a stop."""
    unreported: list[IntArray] = []

    def tell(share: float, efficiency: float) -> None:
        report(Progress(share, efficiency, _compact(unreported.pop()) if unreported else None))

    def keep(pairs: IntArray, efficiency: float) -> None:
        unreported[:] = [pairs]
        if not efficiency:  # the start, after which the first step may take seconds
            tell(0.0, 0.0)

    return _compact(find_pairs(task, Budget(task.work, listener=tell, on_best=keep), seed))


def arrange(task: Task, pairs: IntArray, seed: int) -> tuple[IntArray, IntArray]:
    """The pairs in their final order, and their blocks."""
    questionnaire = arranged(task, pairs.astype(np.int64), seed)
    return _compact(questionnaire.pairs), questionnaire.blocks


def _compact(pairs: IntArray) -> IntArray:
    return pairs.astype(np.int8)


def assess_built(task: Task, pairs: IntArray, blocks: IntArray) -> tuple[Assessment, list[str]]:
    assessment = assess(Questionnaire(task.attributes, pairs, blocks), degree=task.model.degree)
    return assessment.computed(), assessments.build_remarks(assessment, bool(task.rules))


def efficiency_by_size(task: Task, limit: int, work: float, seed: int) -> dict[int, float]:
    """Short searches at other sizes, which share `work`."""
    sizes, found = sizes_near(task, limit), {}
    for size in sizes:
        found[size] = efficiency_at(task, size, work / len(sizes), seed)
        report(Progress(len(found) / len(sizes), so_far=found))
    return found
