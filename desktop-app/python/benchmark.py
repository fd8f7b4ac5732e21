"""Measures what a licensed start-up check adds to an empty Python process.

Activate first, then run: python benchmark.py latchkey.properties
"""

import statistics
import subprocess
import sys
import time

ROUNDS = 41
OPEN = "import sys; from latchkey import Config, Latchkey; app = Latchkey(Config.load(sys.argv[1]))"
PROGRAMS = {
    "empty process": "pass",
    "licensed check": f"{OPEN}; sys.exit(not app.is_pro)",
    "with start()": f"{OPEN}.start(); sys.exit(not app.is_pro)",
}

times = {name: [] for name in PROGRAMS}
# Interleaved, so that a change in the machine's load meets all of them alike.
for _ in range(ROUNDS):
    for name, program in PROGRAMS.items():
        start = time.perf_counter()
        subprocess.run([sys.executable, "-c", program, sys.argv[1]], check=True)
        times[name].append(1000 * (time.perf_counter() - start))
medians = {name: statistics.median(values) for name, values in times.items()}
for name, median in medians.items():
    print(f"{name:15} {median:6.1f} ms  {median - medians['empty process']:+6.1f} ms")
