"""The sentence on how good a questionnaire is, on Build and on Check."""

from collections.abc import Hashable, Sequence
from functools import partial

import streamlit as st

from designlab.dashboard import show
from designlab.dashboard.jobs import costs, waiting
from designlab.dashboard.jobs.computations.check import floor_of
from designlab.dashboard.jobs.queues import Ending
from designlab.questionnaire.assessment import Assessment
from designlab.reports import assessments, choices


class Answer:
    """Beyond bare pairs, the D-error stands there at once. `complete` adds the efficiency."""

    def __init__(self, assessment: Assessment, remarks: Sequence[str] = ()) -> None:
        self.assessment, self.remarks = assessment, remarks
        self.place, self.progress = st.empty(), st.container()
        self.known = assessment if assessment.bare or assessment.singular else None
        if self.known:
            self._show(assessment)
            return
        with self.place:
            sentence = f"The D-error is {assessment.d_error:.4g}. Its efficiency is not yet known."
            show.answer(sentence, detail=assessments.key_figures(assessment))

    def complete(self) -> Assessment | None:
        """With its floor, unless the search for that was stopped before it had any."""
        if self.known:
            return self.known
        assessment = self.assessment
        cost = costs.LONG if assessment.utility.spread.any() else costs.SHORT
        call, key = partial(floor_of, assessment), _floor_key(assessment)
        try:
            with self.progress:
                ending, floor = waiting.outcome(
                    "floor", key, call, cost, shared=True, stoppable=True
                )
        except waiting.NoResult:
            return None
        self.known = assessment.with_floor(floor)
        early = [] if ending is Ending.FINISHED else ["The search for it ended early."]
        self._show(self.known, choices.certainty(self.known), *early)
        return self.known

    def _show(self, known: Assessment, *more: str) -> None:
        tone = "good" if known.optimal else "plain"
        detail = " ".join([assessments.key_figures(known), *more, *self.remarks])
        with self.place:
            show.answer(str(known), tone="bad" if known.singular else tone, detail=detail)


def _floor_key(assessment: Assessment) -> Hashable:
    """All that the floor depends on. The sets themselves are no part of it."""
    questionnaire, utility = assessment.questionnaire, assessment.utility
    arrays = *utility.coding.contrasts, utility.constants, utility.mean, utility.spread
    terms = utility.coding.effects, utility.coding.attributes, utility.fixed
    return len(questionnaire), questionnaire.attributes, repr(terms), *(x.tobytes() for x in arrays)
