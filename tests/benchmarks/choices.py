"""`designlab check` as a whole process, on a random design for each choice problem."""

from pathlib import Path
from tempfile import TemporaryDirectory

from designlab import write_design
from tests.benchmarks.measure import in_new_process, report
from tests.questionnaire.problems import PROBLEMS, flags, random_design

CODE = """import contextlib, io, json
from designlab.cli import main
with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.redirect_stderr(io.StringIO()):
    main({arguments!r})
result = json.loads(out.getvalue())"""
SECONDS = dict.fromkeys("ABCDE", 5) | {"G": 20}


def main():
    with TemporaryDirectory() as folder:
        path = str(Path(folder) / "design.csv")
        for name, problem in PROBLEMS.items():
            write_design(random_design(name), path)
            arguments = ["check", path, "--json", *flags(name)]
            taken, megabytes, found = in_new_process(CODE.format(arguments=arguments))
            kind = "certified" if found["certified"] else "estimated"
            report(f"problem {name}, {kind}", taken, "s", under=SECONDS.get(name))
            report(f"problem {name}, memory", megabytes, "MB", under=500)
            if problem.floor:
                off = 100 * abs(found["efficiency"] * found["d_error"] / problem.floor - 1)
                target = 1 if any(problem.spread) else 0.1
                report(f"problem {name}, floor against the reference", off, "%", under=target)
