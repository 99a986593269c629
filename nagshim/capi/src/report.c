/* NAG's two conventions for errors. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "internal.h"

void nagshim_call_from_c(const nagshim_request *request, const char *name, NagError *fail)
{
    nagshim_outcome outcome;
    const int succeeded = nagshim_guarded_call(request, &outcome);

    if (outcome.text) {
        fwrite(outcome.text, 1, outcome.text_length, stdout);
        free(outcome.text);
    }
    if (succeeded) {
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
    const int succeeded = nagshim_guarded_call(request, &outcome);

    if (outcome.text) {
        nagshim_print_from_fortran(outcome.unit, outcome.text, outcome.text_length);
        free(outcome.text);
    }
    if (succeeded)
        return 0;
    if (ifail != 1) {
        nagshim_flush_fortran();
        fflush(stdout);
        fprintf(stderr, " ** %s failed with ifail = %d\n ** %s\n", name, outcome.ifail,
                outcome.message);
    }
    if (ifail == 0)
        exit(EXIT_FAILURE);
    return outcome.ifail;
}
