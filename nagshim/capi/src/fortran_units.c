/* gfortran's units keep buffers of their own, so output must be flushed to stay in order. */
#include <locale.h>
#include <stdio.h>
#include <string.h>

#include "internal.h"

static const int standard_error = 0, standard_output = 6;

/* The start of gfortran's record of a WRITE. Before version 8, only flags and unit lie here. */
enum { OUTCOME = 3, END_OF_RECORD = 3 };
enum { HAS_ERR_LABEL = 1 << 2, HAS_IOSTAT = 1 << 5, LIST_DIRECTED = 1 << 7, HAS_FORMAT = 1 << 12 };
typedef struct {
    int flags, unit;
    const char *source;
    void *unused_before_iostat[3];
    int *iostat;
    void *unused_before_format[4];
    const char *format;
    size_t format_length;
    void *rest[256];
} write_statement;

/* Present only in Fortran programs. A static libgfortran brings only what the program uses. */
extern void _gfortran_flush_i4(const int *unit) __attribute__((weak));
extern void _gfortran_st_write(write_statement *) __attribute__((weak));
extern void _gfortran_st_wait_async(void *) __attribute__((weak)); /* from version 9 */
extern void _gfortran_st_write_done(write_statement *) __attribute__((weak));
extern void _gfortran_transfer_character_write(write_statement *, const char *, size_t)
    __attribute__((weak));

/* True during a Fortran I/O statement, which holds its unit's lock, so that using the unit would
 * deadlock. The sign is that gfortran gives the thread its own locale for just that time. */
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

/* WRITE (unit, '(A)'), or with an old gfortran WRITE (unit, *). Returns the OUTCOME. */
static int write_record(int unit, const char *text, size_t length)
{
    int iostat;
    write_statement statement = {HAS_ERR_LABEL, unit, "nagshim", .iostat = &iostat,
                                 .format = "(A)", .format_length = 3};

    if (_gfortran_st_wait_async) {
        statement.flags |= HAS_FORMAT | HAS_IOSTAT;
    } else {
        statement.flags |= LIST_DIRECTED;
        if (length && *text == ' ') { /* it supplies the first blank itself */
            text++;
            length--;
        }
    }
    _gfortran_st_write(&statement);
    if (length)
        _gfortran_transfer_character_write(&statement, text, length);
    _gfortran_st_write_done(&statement);
    return statement.flags & OUTCOME;
}

/* A line that is longer than the unit's RECL goes on in the next record. Returns 0 on failure. */
static int write_to_unit(int unit, const char *text, const char *end)
{
    for (const char *stop; (stop = memchr(text, '\n', (size_t)(end - text))); text = stop + 1)
        do {
            size_t length = (size_t)(stop - text);
            int outcome;

            while ((outcome = write_record(unit, text, length)) == END_OF_RECORD && length > 1)
                length--;
            if (outcome)
                return 0;
            text += length;
        } while (text < stop);
    return 1;
}

/* Prints through gfortran if possible: the program may have opened even unit 6 on a file. */
void nagshim_print_from_fortran(int unit, const char *text, size_t length)
{
    FILE *const stream = unit == standard_error ? stderr : stdout;
    int written;

    fflush(stream);
    written = _gfortran_transfer_character_write && !inside_a_statement() &&
              write_to_unit(unit, text, text + length);
    nagshim_flush_fortran();
    if (!written) {
        fwrite(text, 1, length, stream);
        fflush(stream);
    }
}
