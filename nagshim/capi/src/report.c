/* NAG's two conventions for errors. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "internal.h"

void nagshim_report_error_to_c(const nagshim_outcome *outcome, const char *name, NagError *fail)
{
    if (!fail || fail->print) {
        fflush(stdout);
        fprintf(stderr, "%s\n", outcome->message);
    }
    if (!fail)
        exit(EXIT_FAILURE);
    fail->code = outcome->code;
    strcpy(fail->message, outcome->message);
    if (fail->handler)
        fail->handler(fail->message, fail->code, (char *)name);
}

void nagshim_report_error_to_fortran(const nagshim_outcome *outcome, const char *name,
                                     const void *ifail, size_t size)
{
    const long on_entry = !ifail ? 0 : size == sizeof(int) ? *(const int *)ifail
                                                           : *(const long *)ifail;

    if (on_entry != 1) {
        nagshim_flush_fortran();
        fflush(stdout);
        fprintf(stderr, " ** %s failed with ifail = %d\n ** %s\n", name, outcome->ifail,
                outcome->message);
    }
    if (on_entry == 0)
        exit(EXIT_FAILURE);
}

void nagshim_print(nagshim_outcome *outcome)
{
    if (!outcome->text)
        return;
    if (outcome->from_fortran)
        nagshim_print_from_fortran(outcome->unit, outcome->text, outcome->text_length);
    else
        fwrite(outcome->text, 1, outcome->text_length, stdout);
    free(outcome->text);
    outcome->text = NULL;
}

static void call(const nagshim_request *request, nagshim_outcome *outcome, int from_fortran)
{
    outcome->from_fortran = from_fortran;
    if (nagshim_guarded_call(request, outcome))
        outcome->code = NE_NOERROR;
    nagshim_print(outcome);
}

double nagshim_call_from_c(const nagshim_request *request, const char *name, NagError *fail)
{
    nagshim_outcome outcome;

    call(request, &outcome, 0);
    return nagshim_report_to_c(&outcome, name, fail);
}

double nagshim_call_from_fortran(const nagshim_request *request, const char *name, void *ifail,
                                 size_t size)
{
    nagshim_outcome outcome;

    call(request, &outcome, 1);
    return nagshim_report_to_fortran(&outcome, name, ifail, size);
}
