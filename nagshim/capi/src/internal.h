/* The contracts between the C files that connect the host (the calling program) to Python.
 *
 * A program links a front library, which has no link to Python. On the first call it finds its
 * environment (locate.c), loads libpython and then the bridge (load.c). The bridge is the cffi
 * module plus interpreter.c and reserve.c; the fronts of all Integer widths share it.
 *
 *   entry point (generated) -> report.c -> guard.c -> bridge -> Python
 *
 * Nothing below report.c prints, exits or calls the host, so no jump ever crosses a Python frame.
 * The one exception is a supplied routine's callback, for which guard.c steps out of the call.
 */
#ifndef NAGSHIM_INTERNAL_H
#define NAGSHIM_INTERNAL_H

#include <limits.h>
#include <stddef.h>
#include <stdint.h>

#include "nag_types.h"
#include "outcome.h"

#define NAGSHIM_EXPORT __attribute__((visibility("default")))
#define NAGSHIM_ALIAS(name, of) \
    NAGSHIM_EXPORT extern __typeof__(of) name __attribute__((alias(#of)))

/* In place of a signature's number: the words are the MEX gateway's, or a supplied routine's.
 * Programs that supply routines hold these numbers, the two structures below and the four
 * exported functions that follow, so none of them may change. */
enum { NAGSHIM_TOOLBOX = 0, NAGSHIM_SUPPLIED = -1 };

/* A signature's number (nag/declare.py), and its arguments, each an integer or an address. */
typedef struct {
    int routine;
    int integer_size;
    const intptr_t *words;
} nagshim_request;

/* A program's function, and the generated one that calls it with arguments from their addresses. */
typedef struct {
    void (*call)(void *function, void *const *arguments);
    void *function;
} nagshim_callback;

/* report.c: make the call, follow one language's convention for errors, and return a function's
 * value. Fortran's ifail is an integer of `size` bytes, or NULL. */
NAGSHIM_EXPORT double nagshim_call_from_c(const nagshim_request *request, const char *name,
                                          NagError *fail);
NAGSHIM_EXPORT double nagshim_call_from_fortran(const nagshim_request *request, const char *name,
                                                void *ifail, size_t size);
/* Generated: the size of the INTEGER that this library's Fortran externals take. */
NAGSHIM_EXPORT size_t nagshim_external_size(void);
/* widths.c: ends the program if the BLAS or LAPACK that holds `target` has 32-bit integers. */
NAGSHIM_EXPORT void nagshim_require_wide_blas(const char *name, void *target);

typedef struct {
    char interpreter[PATH_MAX];
    char site_packages[PATH_MAX];
    char bridge[PATH_MAX];
} nagshim_paths;

typedef enum {
    NAGSHIM_STARTED,
    NAGSHIM_BROKEN,
    NAGSHIM_NO_ROOM, /* a later try may work */
    NAGSHIM_FORKED   /* while another thread was starting Python */
} nagshim_start;

typedef struct {
    /* Sets *own unless the host had started Python, and *reason if it is broken. */
    nagshim_start (*start)(const nagshim_paths *paths, int *own, const char **reason);
    /* Returns 1 on success. Otherwise it may have described the failure. */
    int (*call)(const nagshim_request *request, nagshim_outcome *outcome);
} nagshim_bridge;

/* report.c: its parts. */
void nagshim_print(nagshim_outcome *outcome);
void nagshim_report_error_to_c(const nagshim_outcome *outcome, const char *name, NagError *fail);
void nagshim_report_error_to_fortran(const nagshim_outcome *outcome, const char *name,
                                     const void *ifail, size_t size);

/* These two are inline for special.c, where a whole call takes a few nanoseconds. */
static inline double nagshim_report_to_c(const nagshim_outcome *outcome, const char *name,
                                         NagError *fail)
{
    if (outcome->code != NE_NOERROR) {
        nagshim_report_error_to_c(outcome, name, fail);
    } else if (fail) {
        fail->code = NE_NOERROR;
        strcpy(fail->message, "NE_NOERROR:\n  No error.");
    }
    return outcome->value;
}

static inline double nagshim_report_to_fortran(const nagshim_outcome *outcome, const char *name,
                                               void *ifail, size_t size)
{
    const int status = outcome->code == NE_NOERROR ? 0 : outcome->ifail;

    if (status)
        nagshim_report_error_to_fortran(outcome, name, ifail, size);
    if (ifail && size == sizeof(int))
        *(int *)ifail = status;
    else if (ifail)
        *(long *)ifail = status;
    return outcome->value;
}

/* special.c: each sets the code and the value, and after an error the rest. */
typedef void nagshim_special(double x, nagshim_outcome *outcome);
nagshim_special nagshim_gamma, nagshim_log_gamma, nagshim_normal_lower, nagshim_normal_upper,
    nagshim_erfc, nagshim_erf;
void nagshim_prob_normal_from_c(long tail, double x, nagshim_outcome *outcome);
void nagshim_prob_normal_from_fortran(const char *tail, const double *x, size_t tail_length,
                                      nagshim_outcome *outcome);

/* names.c: the program's own definition of this symbol, or NULL. The result is cached. */
typedef struct {
    void *_Atomic found;
    _Atomic int done;
} nagshim_search;
void nagshim_look_for_own(const char *symbol, nagshim_search *search);

static inline void *nagshim_programs_own(const char *symbol, nagshim_search *search)
{
    if (!search->done)
        nagshim_look_for_own(symbol, search);
    return search->found;
}

/* fortran_units.c: keep our output in order with a Fortran program's own. */
void nagshim_flush_fortran(void);
void nagshim_print_from_fortran(int unit, const char *text, size_t length);

/* guard.c: make the call, and leave the host's state as it was. Returns 1 on success. */
int nagshim_guarded_call(const nagshim_request *request, nagshim_outcome *outcome);

/* load.c: the started bridge, or NULL with the reason in outcome. */
const nagshim_bridge *nagshim_load(nagshim_outcome *outcome);
int nagshim_python_is_foreign(void);
void nagshim_load_after_fork(void);

/* reserve.c: wrap the allocator of our own interpreter, never that of a host's. */
void nagshim_keep_a_reserve(void);

/* locate.c: each returns 1, or 0 with the reason in outcome. */
int nagshim_locate_package(nagshim_paths *paths, nagshim_outcome *outcome);
int nagshim_locate_interpreter(nagshim_paths *paths, char *base, nagshim_outcome *outcome);
int nagshim_open_libpython(const char *base, nagshim_outcome *outcome);

/* locate.c: describe a failure to start, as NE_INTERNAL_ERROR. Returns 0. */
int nagshim_cannot_start(nagshim_outcome *outcome, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
