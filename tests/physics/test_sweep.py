import csv
import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest
from distributed import Client, LocalCluster

from support.command import run_program
from tanktread.physics import AccuracyWarning, Disks, Necklace, Torus, sweep

SWIMMERS = [
    Necklace(3, 0.5),
    *(Disks(aspect) for aspect in np.linspace(9, 2, 300)),
    Torus(2, "cos θ"),
]


def assert_in_order(solutions):
    assert [solution.swimmer for solution in solutions] == SWIMMERS
    expected = [0.5 / disks.aspect for disks in SWIMMERS[1:-1]]
    assert [solution.speed for solution in solutions[1:-1]] == pytest.approx(expected)
    assert np.isfinite(solutions[0].velocity([0, 0, 0])).all()


def test_here_and_on_threads():
    assert_in_order(sweep(iter(SWIMMERS)))
    with ThreadPoolExecutor(2) as pool:
        assert_in_order(sweep(SWIMMERS, pool))
        assert sweep([], pool) == []


def test_on_processes_with_the_warning_given_here():
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        assert_in_order(sweep(SWIMMERS, pool))
        with pytest.warns(AccuracyWarning, match="rounding"):
            sweep([Torus()], pool, tolerance=1e-17)


def test_on_a_dask_cluster(tmp_path):
    local = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, local_directory=tmp_path, **local
        ) as cluster,
        Client(cluster) as client,
    ):
        assert_in_order(sweep(SWIMMERS, client.get_executor()))
        result = run_program(
            "sweep", "disks", "--aspect", "2:4:3", "--scheduler", cluster.scheduler_address
        )
    speeds = [float(row["speed"]) for row in csv.DictReader(result.stdout.splitlines())]
    assert speeds == pytest.approx([1 / 4, 1 / 6, 1 / 8])
