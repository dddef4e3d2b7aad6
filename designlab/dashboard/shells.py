"""Commands as a POSIX shell and as PowerShell want them typed."""

import re
import shlex
from collections.abc import Sequence
from typing import NamedTuple

ATTRIBUTES_FILE = "attributes.txt"


class Script(NamedTuple):
    commands: Sequence[Sequence[str]]  # each as its words
    attribute_lines: Sequence[str] = ()  # to write to ATTRIBUTES_FILE first

    def for_posix(self) -> str:
        lines = [shlex.join(command) for command in self.commands]
        if self.attribute_lines:
            text = " \\\n  ".join(map(shlex.quote, self.attribute_lines))
            lines.insert(0, f"printf '%s\\n' \\\n  {text} > {ATTRIBUTES_FILE}")
        return "\n".join(lines)

    def for_powershell(self) -> str:
        lines = [" ".join(map(_powershell_word, command)) for command in self.commands]
        if self.attribute_lines:
            text = ",\n  ".join(map(_powershell_word, self.attribute_lines))
            lines.insert(0, f"Set-Content -Encoding utf8 {ATTRIBUTES_FILE} @(\n  {text})")
        return "\n".join(lines)


def _powershell_word(word: str) -> str:
    if re.fullmatch(r"[A-Za-z-]+|[0-9]+", word):
        return word
    doubled = re.sub("['‘’‚‛]", r"\g<0>\g<0>", word)  # it takes curly quotes for straight ones
    return f"'{doubled}'"
