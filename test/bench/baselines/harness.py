"""Times a baseline and prints the outcome as JSON."""

import json
import time

MOST_RUNS = 5
ENOUGH_SECONDS = 4


def report(solve, error):
    """Prints the least CPU time of several calls of solve(), and error() of its result."""
    times = []
    while len(times) < 2 or (len(times) < MOST_RUNS and sum(times) < ENOUGH_SECONDS):
        start = time.process_time()
        result = solve()
        times.append(time.process_time() - start)
    print(json.dumps({"seconds": min(times), "error": float(error(result))}))
