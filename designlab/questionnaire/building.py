"""From a model and a number of pairs to a questionnaire."""

import time
import warnings
from collections.abc import Sequence

import numpy as np

from designlab.core.arguments import finite_number, instance_of, list_of, whole_number
from designlab.core.errors import DesignError, quoted
from designlab.core.model import MAX_K, Model
from designlab.core.settings import Settings, parse_model
from designlab.questionnaire.assessment import Assessment
from designlab.questionnaire.attributes import Attribute, plain_attributes
from designlab.questionnaire.feasibility import refuse_impossible_rules
from designlab.questionnaire.names import refuse_duplicates
from designlab.questionnaire.pairs import Questionnaire, refuse_if_too_many_parameters
from designlab.questionnaire.rules import parse_rules
from designlab.questionnaire.search.budget import Budget, Listener
from designlab.questionnaire.search.pairs.running import run_task
from designlab.questionnaire.search.pairs.task import Task

MAX_PAIRS = 5_000
MAX_SECONDS = 86_400
SECOND_CTRL_C = 1.0  # seconds to wait for it, since a loop's next search would catch it again


def build(
    model: Model,
    pairs: int,
    *,
    attributes: Sequence[Attribute] | None = None,
    blocks: int = 1,
    forbid: Sequence[str] = (),
    seed: int = 1,
    seconds: float | None = None,
    progress: Listener | None = None,
) -> Questionnaire:
    """Search for the most D-efficient questionnaire of a given size.

    Parameters
    ----------
    model : Model
    pairs : int
        How many, from `model.p` to 5,000.
    attributes : sequence of Attribute, optional
        Names for the model's attributes and levels. The default is A1, A2, … with levels 1, 2, ….
    blocks : int, default 1
        The number of respondent groups to split the pairs among.
    forbid : sequence of str, optional
        Levels that no alternative may have together, as in "Price=$5,Size=large" or "A1=1,A3=2".
    seed : int, default 1
        The search does a fixed amount of work, so one seed always gives the same pairs.
    seconds : float, optional
        Search for this long instead. The pairs then depend on the machine's speed.
    progress : callable, optional
        Called as `progress(share, efficiency)` about ten times a second. If it returns True, the
        search ends with its best so far.

    Returns
    -------
    Questionnaire

    Warns
    -----
    UserWarning
        If a rule may not mean what was intended, or if Ctrl-C ended the search. Its best so far is
        then returned, unless a second Ctrl-C follows within a second.

    Examples
    --------
    >>> questionnaire = dl.build(dl.Model(7, degree=1), 8, blocks=2)
    >>> questionnaire.pairs.shape, questionnaire.blocks.tolist()
    ((8, 2, 7), [0, 0, 0, 0, 1, 1, 1, 1])
    """
    task = make_task(model, pairs, attributes, blocks, forbid)
    for note in task.notes:
        warnings.warn(note, stacklevel=2)
    budget = make_budget(task, seconds, progress)
    questionnaire = run_task(task, budget, seed)
    if budget.interrupted:
        warnings.warn(
            f"Ctrl-C ended the search with seed {seed} after {budget.used():.1%} of its work, and "
            "the best pairs so far are returned. Press Ctrl-C again now to end the program.",
            stacklevel=2,
        )
        time.sleep(SECOND_CTRL_C)
    return questionnaire


def make_budget(task: Task, seconds: float | None, listener: Listener | None) -> Budget:
    if listener is not None and not callable(listener):
        raise DesignError(f"progress must be a function, not {quoted(listener)}.")
    if seconds is None:
        return Budget(task.work, listener=listener)
    seconds = finite_number(seconds, "seconds")
    if not 0 < seconds <= MAX_SECONDS:
        raise DesignError(
            f"seconds must be above 0 and at most {MAX_SECONDS:,}, not {quoted(seconds)}."
        )
    return Budget(seconds, timed=True, listener=listener)


def model_for(
    attributes: Sequence[Attribute] | None, settings: Settings, max_K: int = MAX_K
) -> Model:
    """The model of named attributes, or else the one that the settings give."""
    if attributes is None:
        return parse_model(settings, max_K)
    if settings.get("K") or settings.get("levels"):
        raise DesignError(
            "The named attributes already give K and the levels: leave those two out."
        )
    levels = ",".join(str(len(attribute.levels)) for attribute in attributes)
    return parse_model({**settings, "K": str(len(attributes)), "levels": levels}, max_K)


def task_like(assessment: Assessment) -> Task:
    """The same attributes, size and blocks. A number keeps only its extremes, as in the optimum."""
    questionnaire = assessment.questionnaire
    attributes = [_extremes_only(attribute) for attribute in questionnaire.attributes]
    return make_task(assessment.model, len(questionnaire), attributes, questionnaire.block_count)


def _extremes_only(attribute: Attribute) -> Attribute:
    if attribute.values is None:
        return attribute
    lowest, highest = np.argmin(attribute.values), np.argmax(attribute.values)
    return Attribute(attribute.name, (attribute.levels[lowest], attribute.levels[highest]))


def make_task(
    model: Model,
    pairs: int | str,
    attributes: Sequence[Attribute] | None = None,
    blocks: int | str = 1,
    forbid: Sequence[str] = (),
) -> Task:
    """Refuses at once whatever cannot be built."""
    refuse_if_too_many_parameters(instance_of(Model, model, "model"))
    size = whole_number(pairs, "pairs", 1, MAX_PAIRS)
    if size < model.p:
        raise _too_few(model, size)
    named = tuple(list_of(Attribute, attributes, "attributes") or plain_attributes(model))
    if (levels := tuple(len(attribute.levels) for attribute in named)) != model.levels:
        raise DesignError(f"The attributes have {levels} levels, but the model has {model.levels}.")
    if any(attribute.values for attribute in named):
        raise DesignError(
            "To build with a numeric attribute, give its two extremes as plain levels."
        )
    refuse_duplicates([attribute.name for attribute in named], "There is an attribute")
    rules = parse_rules(list_of(str, forbid, "forbid"), named)
    refuse_impossible_rules(model, named, rules)
    return Task(model, size, named, whole_number(blocks, "blocks", 1, size), rules)


def _too_few(model: Model, size: int) -> DesignError:
    start = (
        f"{size:,} pairs cannot estimate p = {model.p:,} parameters. Use at least {model.p:,} pairs"
    )
    for degree in range(model.degree - 1, 0, -1):
        p = Model(levels=model.levels, degree=degree, shown=model.shown).p
        if p <= size:
            return DesignError(f"{start}, or degree {degree}, which has p = {p:,}.")
        if degree == 1:
            return DesignError(f"{start}. Even degree 1 needs {p:,}.")
    return DesignError(f"{start}.")
