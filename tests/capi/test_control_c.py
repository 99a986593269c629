"""Ctrl-C in the middle of a linked program's call does what the manual says."""

import signal

import pytest
from support.programs import build, run

SOURCE = r"""
#include <signal.h>
#include <sys/time.h>
#include <nag.h>

#define N 1200
static double d[N * (N - 1) / 2], x[N * 2], eval[N];
static volatile sig_atomic_t interrupts;

static void press_control_c(int number) { (void)number; raise(SIGINT); }
static void count(int number) { (void)number; interrupts++; }

int main(int argc, char **argv)
{
    /* The timer counts processor time, so it goes off within the call even on a busy machine. */
    struct itimerval soon = {{0, 0}, {0, 10000}};
    for (size_t i = 0; i < sizeof d / sizeof *d; i++)
        d[i] = 1 + rand() / (double)RAND_MAX;
    signal(SIGINT, argc > 1 ? count : SIG_DFL);
    signal(SIGPROF, press_control_c);
    g03fac(Nag_LargeEigVals, 3, d, 1, x, 1, eval, NAGERR_DEFAULT);
    setitimer(ITIMER_PROF, &soon, NULL);
    g03fac(Nag_AllEigVals, N, d, 2, x, 2, eval, NAGERR_DEFAULT);
    printf("finished after %d\n", (int)interrupts);
}
"""


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    source = tmp_path_factory.mktemp("control_c") / "long_call.c"
    source.write_text(SOURCE)
    return build(source, source.with_suffix(""))


def test_it_ends_the_program(program):
    done = run(program, status=-signal.SIGINT)
    assert (done.stdout, done.stderr) == ("", "")


def test_the_call_goes_on_after_the_programs_own_handler(program):
    assert run(program, "handle").stdout == "finished after 1\n"
