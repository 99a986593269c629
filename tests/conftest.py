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
