/* gfortran's units keep buffers of their own, which our output must not overtake. */
#include <dlfcn.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

#include "internal.h"

static const int standard_error = 0, standard_output = 6;

/* The start of gfortran's record of a WRITE, which is the same in all its versions. */
enum { OUTCOME = 3, HAS_ERR_LABEL = 1 << 2, LIST_DIRECTED = 1 << 7 };
typedef struct {
    int flags, unit;
    const char *source;
    void *rest[256];
} write_statement;

/* Present only in Fortran programs. A static libgfortran brings only what the program uses. */
extern void _gfortran_flush_i4(const int *unit) __attribute__((weak));
extern void _gfortran_st_write(write_statement *) __attribute__((weak));
extern void _gfortran_st_write_done(write_statement *) __attribute__((weak));
extern void _gfortran_transfer_character_write(write_statement *, const char *, size_t)
    __attribute__((weak));

/* A statement holds its unit's lock while it evaluates functions, so touching the unit would wait
 * for ever. For just that time, gfortran gives the thread a locale of its own. */
static int inside_a_statement(void)
{
    return uselocale((locale_t)0) != LC_GLOBAL_LOCALE;
}

void nagshim_flush_fortran(void)
{
    if (_gfortran_flush_i4 && !inside_a_statement()) {
        _gfortran_flush_i4(&standard_output);
        _gfortran_flush_i4(&standard_error);
    }
}

/* Another library, such as the BLAS, may bring a second libgfortran with units of its own. */
static int writes_but_cannot_flush(void)
{
    Dl_info writer, flusher;

    return _gfortran_transfer_character_write && dladdr((void *)_gfortran_st_write, &writer) &&
           (!dladdr((void *)_gfortran_flush_i4, &flusher) || flusher.dli_fbase != writer.dli_fbase);
}

/* WRITE (unit, *) for each line, which supplies its first blank and its newline itself.
 * Returns 0 if the unit cannot be written to. */
static int write_to_unit(int unit, const char *text, const char *end)
{
    for (const char *stop; (stop = memchr(text, '\n', (size_t)(end - text))); text = stop + 1) {
        write_statement statement = {LIST_DIRECTED | HAS_ERR_LABEL, unit, "nagshim", {NULL}};
        const char *start = text + (*text == ' ');

        _gfortran_st_write(&statement);
        if (stop > text)
            _gfortran_transfer_character_write(&statement, start, (size_t)(stop - start));
        _gfortran_st_write_done(&statement);
        if (statement.flags & OUTCOME)
            return 0;
    }
    return 1;
}

void nagshim_print_from_fortran(int unit, const char *text, size_t length)
{
    FILE *const stream = unit == standard_error ? stderr : stdout;
    const int needs_a_write = unit != standard_output || writes_but_cannot_flush();

    if (needs_a_write && _gfortran_transfer_character_write && !inside_a_statement() &&
        write_to_unit(unit, text, text + length))
        return;
    nagshim_flush_fortran();
    fwrite(text, 1, length, stream);
    fflush(stream);
}
