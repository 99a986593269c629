/* NAG's two conventions for errors, and all of the library's printing. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "internal.h"

enum { FORTRAN_STDERR = 0, FORTRAN_STDOUT = 6 };

/* Present only in Fortran programs, whose units keep buffers of their own. */
extern void _gfortran_flush_i4(const int *unit) __attribute__((weak));

static void flush_fortran(int unit)
{
    if (_gfortran_flush_i4)
        _gfortran_flush_i4(&unit);
}

void nagshim_call_from_c(const nagshim_request *request, const char *name, NagError *fail)
{
    nagshim_outcome outcome;

    if (nagshim_guarded_call(request, &outcome)) {
        if (fail) {
            fail->code = NE_NOERROR;
            strcpy(fail->message, "NE_NOERROR:\n  No error.");
        }
        return;
    }
    if (!fail || fail->print) {
        fflush(stdout);
        fprintf(stderr, "%s\n", outcome.message);
    }
    if (!fail)
        exit(EXIT_FAILURE);
    fail->code = outcome.code;
    strcpy(fail->message, outcome.message);
    if (fail->handler)
        fail->handler(fail->message, fail->code, (char *)name);
}

long nagshim_call_from_fortran(const nagshim_request *request, const char *name, long ifail)
{
    nagshim_outcome outcome;

    if (nagshim_guarded_call(request, &outcome)) {
        if (outcome.text) {
            flush_fortran(FORTRAN_STDOUT);
            fwrite(outcome.text, 1, outcome.text_length, stdout);
            fflush(stdout);
            free(outcome.text);
        }
        return 0;
    }
    if (ifail != 1) {
        flush_fortran(FORTRAN_STDOUT);
        flush_fortran(FORTRAN_STDERR);
        fflush(stdout);
        fprintf(stderr, " ** %s failed with ifail = %d\n ** %s\n", name, outcome.ifail,
                outcome.message);
    }
    if (ifail == 0)
        exit(EXIT_FAILURE);
    return outcome.ifail;
}
