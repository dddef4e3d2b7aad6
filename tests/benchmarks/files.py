"""`designlab check FILE` as a whole process, which should grow no faster than the file."""

from pathlib import Path
from tempfile import TemporaryDirectory

from designlab import Model, write_design
from tests.benchmarks.measure import in_new_process, report
from tests.questionnaire.test_assessment import random_questionnaire

CODE = """import contextlib, io
from designlab.cli import main
with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
    main(["check", {path!r}])"""


def main():
    model = Model(levels=[2, 2, 2, 3, 3, 3, 4])
    with TemporaryDirectory() as folder:
        for size in (1_000, 10_000, 50_000):
            path = str(Path(folder) / "design.csv")
            write_design(random_questionnaire(model, size), path)
            taken, megabytes, _ = in_new_process(CODE.format(path=path))
            report(
                f"check {size:,} pairs, p = {model.p}",
                taken,
                "s",
                under={1_000: 1, 50_000: 3}.get(size),
            )
            report(f"check {size:,} pairs, memory", megabytes, "MB", under=150)
