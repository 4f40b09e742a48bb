import gc
import os

from hypothesis import HealthCheck, settings
from threadpoolctl import threadpool_limits

import tanktread.physics  # noqa: F401 (loads BLAS, so that its threads can be limited)

pytest_plugins = ["support.displays", "support.qt", "support.workers"]

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=25,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
threadpool_limits(1)
os.environ["OPENBLAS_NUM_THREADS"] = "1"  # likewise in the processes that tests start
gc.set_threshold(50_000)  # matplotlib makes so many objects that searches for garbage add up


def pytest_collection_modifyitems(items):
    """The longest test goes first, or the other cores might wait for it at the end."""
    items.sort(key=lambda item: item.name != "test_random_walk")
