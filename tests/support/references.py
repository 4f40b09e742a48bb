import csv
from functools import cache

import numpy as np

from tanktread.resources import read_text


def rows(name):
    def cell(text):
        try:
            return float(text)
        except ValueError:
            return text

    lines = read_text("reference", f"{name}.csv").splitlines()
    return [{key: cell(text) for key, text in row.items()} for row in csv.DictReader(lines)]


@cache
def solved(swimmer, tolerance=None):
    return swimmer.solve(tolerance)


def assert_field(actual, expected, limit):
    miss = np.linalg.norm(np.subtract(actual, expected))
    assert miss <= limit * max(1, np.linalg.norm(expected))
