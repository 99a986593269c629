/* widths.c: notices a caller whose integers are not as wide as the library's.
 *
 * A Fortran external's symbol says nothing of its width, so the arguments are the only evidence.
 * Only proof stops a program. Anything less is a warning, given once.
 */
#ifndef NAGSHIM_WIDTHS_H
#define NAGSHIM_WIDTHS_H

#include <stddef.h>

/* An INTEGER argument that the routine reads. */
typedef struct {
    const void *address;
    enum { NAGSHIM_SMALL, NAGSHIM_LARGE, NAGSHIM_ARRAY } kind; /* LARGE may need over 32 bits */
} nagshim_integer;

typedef struct {
    const char *routine;
    const void *caller;
    size_t library_size; /* of Integer */
    size_t count;
    const nagshim_integer *integers;
} nagshim_evidence;

/* Ends the program: C compiled for 64-bit integers has called the 32-bit library. */
void nagshim_refuse_c_caller(const char *name) __attribute__((noreturn));

/* Before a call: ends the program if its integers cannot be the library's, or warns of a doubt. */
void nagshim_check_width(const nagshim_evidence *call);

#endif
