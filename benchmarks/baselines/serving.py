"""Serves the requests that BaselineProcess.java describes."""

import sys
import time

import numpy as np


def serve(load, decode):
    """Times decode(load(rows, columns), y, k), where y has a row for each trial."""
    for request in sys.stdin:
        rows, columns, trials, k, _sigma = request.split()
        loaded = load(int(rows), int(columns))
        y = np.fromfile("y.f64").reshape(int(trials), int(rows))
        started = time.process_time()
        x = decode(loaded, y, float(k))
        seconds = time.process_time() - started
        np.asarray(x, np.float64).tofile("x.f64")
        print(seconds, flush=True)
