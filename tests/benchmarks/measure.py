import json
import subprocess
import sys
import time
from statistics import median


def seconds(work, repeats=1):
    """The median time of a call."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return median(times)


def in_new_process(code):
    """Seconds, peak megabytes, and what the code left in `result`."""
    peak = "[int(x.split()[1]) / 1024 for x in open('/proc/self/status') if 'VmHWM' in x][0]"
    script = f"result = None\n{code}\nimport json; print(json.dumps([{peak}, result]))"
    start = time.perf_counter()
    output = subprocess.check_output([sys.executable, "-c", script])
    return time.perf_counter() - start, *json.loads(output)


def report(name, value, unit, under=None):
    verdict = f"(target under {under:g}{'' if value < under else ': MISSED'})" if under else ""
    print(f"{name:<62}{value:>10.4g} {unit:<3}{verdict}", flush=True)
