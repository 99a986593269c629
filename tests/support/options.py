"""Nag_E04_Opt, for the driver."""

import numpy as np

from nagshim.nag.e04.structure import initialise, layout

from .driver import Output


def options_for(driver, **members):
    """A structure to pass as `options`."""
    options = np.zeros((), layout(driver.integer))
    initialise(options)
    for name, value in members.items():
        options[name] = value
    return Output(options.nbytes, kind=np.uint8, start=np.frombuffer(options.tobytes(), np.uint8))


def members_of(driver, result):
    return result.options.view(layout(driver.integer))[0]
