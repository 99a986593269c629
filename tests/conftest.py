import gc
import os

# OpenBLAS's idle threads would spin, on the cores of other workers. It reads this as it loads.
os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", "4")

import pytest
from hypothesis import HealthCheck, settings
from support.driver import Driver, build_driver

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=30,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_configure(config):
    config.addinivalue_line("markers", "soak: a long run, which only CI and make test-soak make")
    config.addinivalue_line("markers", "quick: a published example, or a test of the core")


def pytest_collection_finish():
    gc.freeze()  # The modules and tests last the whole run, so the collector need not walk them.


@pytest.fixture(scope="session", params=[64, 32], ids=["int64", "int32"])
def driver(request, tmp_path_factory):
    """A running C program that makes the calls it is sent."""
    program = build_driver(tmp_path_factory.mktemp("driver"), request.param)
    with Driver(program, request.param) as running:
        yield running


@pytest.fixture(params=["c", "fortran"])
def library(request, driver):
    """The C or the Fortran interface, in either width."""
    return driver.interface(request.param)
