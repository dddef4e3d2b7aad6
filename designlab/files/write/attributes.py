"""Attributes as the text that the reader takes, a line each."""

import re
from collections.abc import Sequence

from designlab.questionnaire.attributes import Attribute


def format_attributes(attributes: Sequence[Attribute]) -> str:
    def safe(name: str) -> str:
        doubled = name.replace('"', '""')
        return f'"{doubled}"' if re.search(r'[:;,"#\t]', name) else name

    return "\n".join(f"{safe(a.name)}: {', '.join(map(safe, a.levels))}" for a in attributes)
