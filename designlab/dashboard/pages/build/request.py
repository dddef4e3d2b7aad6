"""What a Build link asks for."""

from collections.abc import Mapping
from typing import NamedTuple

from designlab.core.arguments import whole_number
from designlab.core.errors import DesignError
from designlab.dashboard import searches
from designlab.dashboard.limits import LIMITS
from designlab.dashboard.models import MAX_K
from designlab.files.read.attributes import parse_attributes
from designlab.files.write.attributes import format_attributes
from designlab.questionnaire.building import make_task, model_for
from designlab.questionnaire.search.pairs.running import MAX_SEED
from designlab.questionnaire.search.pairs.task import Task

EXAMPLE = {
    "attributes": "Breakfast: Included, Not included\n"
    "View: Sea, Garden, Street\n"
    "Cancellation: Free, Half refund, No refund\n"
    "Walk to the centre: 5 min, 10 min, 20 min, 30 min\n"
    "Price a night: €80, €100, €120, €140",
    "degree": "1",
    "pairs": "24",
    "blocks": "2",
}
MAX_TEXT = 6_000  # characters, which must fit in a link


class Request(NamedTuple):
    task: Task
    seed: int
    text: str  # the attributes as they were typed
    notes: list[str]  # on how they and the rules were read


def parse_request(state: Mapping[str, str]) -> Request:
    settings = state if {"attributes", "K", "levels"} & set(state) else EXAMPLE | dict(state)
    text, rules = settings.get("attributes"), settings.get("forbid", "")
    if len(text or "") + len(rules) > MAX_TEXT:
        raise DesignError(
            f"Names and rules pass {MAX_TEXT:,} characters. Shorten them, or use `designlab build`."
        )
    attributes, notes = (None, []) if text is None else parse_attributes(text)
    model = model_for(attributes, settings, MAX_K)
    size = settings.get("pairs", min(2 * model.p, LIMITS.max_pairs))
    forbid = [rule for rule in rules.split("\n") if rule.strip()]
    task = make_task(model, size, attributes, settings.get("blocks", 1), forbid)
    seed = whole_number(settings.get("seed", 1), "seed", 0, MAX_SEED)
    searches.refuse_past_the_hosts_limits(task)
    return Request(task, seed, text or format_attributes(task.attributes), notes + task.notes)
