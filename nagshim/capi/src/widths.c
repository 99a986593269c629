#include "widths.h"

#include <dlfcn.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>

/* With fewer, a 32-bit program could space its scalars like 64-bit ones by chance. */
enum { TELLING_SCALARS = 4 };

extern void _gfortran_set_args(void) __attribute__((weak));
extern void __asan_init(void) __attribute__((weak));

void nagshim_refuse_c_caller(const char *name)
{
    fprintf(stderr,
            "nagshim: %s was compiled without the headers of this 32-bit library.\n"
            "  Compile with the include folder beside it (or -DNAGSHIM_INT32), or link with the\n"
            "  ilp64 tree or a prefix made with --int64.\n",
            name);
    exit(EXIT_FAILURE);
}

static int64_t as_wide(const void *address)
{
    int64_t value;

    memcpy(&value, address, sizeof value);
    return value;
}

static int is_aligned(const void *address)
{
    return (uintptr_t)address % sizeof(int64_t) == 0;
}

/* An aligned read of eight bytes cannot leave the page that holds the first four. */
static int could_be_wide(const void *address)
{
    return address && is_aligned(address) && as_wide(address) == (int32_t)as_wide(address);
}

static int all_aligned(const nagshim_evidence *call)
{
    for (size_t i = 0; i < call->count; i++)
        if (!is_aligned(call->integers[i].address))
            return 0;
    return 1;
}

static int scalars_could_be_wide(const nagshim_evidence *call)
{
    for (size_t i = 0; i < call->count; i++)
        if (call->integers[i].kind != NAGSHIM_ARRAY && !could_be_wide(call->integers[i].address))
            return 0;
    return 1;
}

/* ctypes, R and AddressSanitizer pad each scalar, so their 32-bit ones look wide. */
static int from_a_fortran_program(const nagshim_evidence *call)
{
    Dl_info caller, program;

    return _gfortran_set_args && !__asan_init && dladdr(call->caller, &caller) &&
           dladdr((void *)getauxval(AT_PHDR), &program) && caller.dli_fbase == program.dli_fbase;
}

/* Every scalar is followed by four empty bytes, and so is the first element of every array. */
static int is_wide(const nagshim_evidence *call)
{
    size_t arrays = 0, scalars = 0;

    if (!all_aligned(call) || !from_a_fortran_program(call))
        return 0;
    for (size_t i = 0; i < call->count; i++) {
        const nagshim_integer *integer = &call->integers[i], *first = call->integers;

        if (!could_be_wide(integer->address))
            return 0;
        while (first->address != integer->address)
            first++;
        if (integer->kind == NAGSHIM_ARRAY)
            arrays++;
        else if (first == integer)
            scalars++;
    }
    return arrays && scalars >= TELLING_SCALARS;
}

/* Two scalars would overlap, or a likely size lies under an upper half that is not its own. */
static int is_narrow(const nagshim_evidence *call)
{
    const nagshim_integer *const end = call->integers + call->count;

    for (const nagshim_integer *one = call->integers; one < end; one++) {
        int64_t value;

        if (one->kind == NAGSHIM_ARRAY || !one->address)
            continue;
        for (const nagshim_integer *other = call->integers; other < end; other++)
            if (other->kind != NAGSHIM_ARRAY &&
                (uintptr_t)other->address - (uintptr_t)one->address == sizeof(int32_t))
                return 1;
        value = as_wide(one->address);
        if (value != (int32_t)value && (int32_t)value > 0 &&
            (one->kind == NAGSHIM_SMALL || !all_aligned(call)))
            return 1;
    }
    return 0;
}

static void name_the_flag(const nagshim_evidence *call, const char *are)
{
    if (call->library_size == sizeof(int64_t))
        fprintf(stderr,
                " ** %s takes 64-bit integers here, and the program's %s 32-bit.\n"
                " ** Compile with -fdefault-integer-8, or link with the lp64 tree, or give"
                " --int32\n ** to nagshim fc or nagshim prefix.\n",
                call->routine, are);
    else
        fprintf(stderr,
                " ** %s takes 32-bit integers here, and the program's %s 64-bit.\n"
                " ** With -fdefault-integer-8 or -finteger-4-integer-8, link with the ilp64 tree,"
                "\n ** or give --int64 to nagshim fc or nagshim prefix.\n",
                call->routine, are);
}

void nagshim_check_width(const nagshim_evidence *call)
{
    if (call->library_size == sizeof(int64_t) ? is_narrow(call) : is_wide(call)) {
        name_the_flag(call, "are");
        exit(EXIT_FAILURE);
    }
}

void nagshim_suggest_width(const nagshim_evidence *call)
{
    const int look_wide = all_aligned(call) && scalars_could_be_wide(call);

    if (look_wide != (call->library_size == sizeof(int64_t)))
        name_the_flag(call, "may be");
}
