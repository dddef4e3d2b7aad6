"""What the writers and the reader agree on."""

import re

LEVELS_SHEET = "designlab levels"
MODEL_SHEET = "designlab model"
FORMULA = re.compile(r"'*[=+\-@\t\r]")
LEVELS_HEADER = ["attribute", "level", "value"]
MODEL_HEADER = ["setting", "value"]
