#include "widths.h"

#include <dlfcn.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>

#include "internal.h"

/* The scalars needed for a warning, a judgement: fewer 32-bit ones could look 64-bit by chance,
 * and more would leave more routines unchecked. */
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

/* True if the address holds a small 64-bit integer. An aligned read cannot cross a page. */
static int could_be_wide(const void *address)
{
    int64_t value;

    if (!address || (uintptr_t)address % sizeof value)
        return 0;
    memcpy(&value, address, sizeof value);
    return value == (int32_t)value;
}

/* True if the caller is a gfortran program without AddressSanitizer. That, ctypes and R pad each
 * scalar, so their 32-bit ones look wide. */
static int from_a_fortran_program(const nagshim_evidence *call)
{
    Dl_info caller, program;

    return _gfortran_set_args && !__asan_init && dladdr(call->caller, &caller) &&
           dladdr((void *)getauxval(AT_PHDR), &program) && caller.dli_fbase == program.dli_fbase;
}

/* A guess: four empty bytes follow every scalar, and the first element of every array. */
static int looks_wide(const nagshim_evidence *call)
{
    size_t arrays = 0, scalars = 0;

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
    return arrays && scalars >= TELLING_SCALARS && from_a_fortran_program(call);
}

/* A guess: a scalar that should be small does not read as a small 64-bit integer. */
static int looks_narrow(const nagshim_evidence *call)
{
    for (size_t i = 0; i < call->count; i++)
        if (call->integers[i].kind == NAGSHIM_SMALL && !could_be_wide(call->integers[i].address))
            return 1;
    return 0;
}

/* Proof: two scalars that are four bytes apart cannot both have eight. */
static int is_narrow(const nagshim_evidence *call)
{
    const nagshim_integer *const end = call->integers + call->count;

    for (const nagshim_integer *one = call->integers; one < end; one++)
        for (const nagshim_integer *other = call->integers; other < end; other++)
            if (one->kind != NAGSHIM_ARRAY && other->kind != NAGSHIM_ARRAY &&
                (uintptr_t)other->address - (uintptr_t)one->address == sizeof(int32_t))
                return 1;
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
    static atomic_flag warned = ATOMIC_FLAG_INIT;
    const int wide_library = call->library_size == sizeof(int64_t);

    if (wide_library && is_narrow(call)) {
        name_the_flag(call, "are");
        exit(EXIT_FAILURE);
    }
    if ((wide_library ? looks_narrow(call) : looks_wide(call)) &&
        !atomic_flag_test_and_set(&warned))
        name_the_flag(call, "may be");
}

/* Proof: this count is negative in 64 bits, for which idamax gives 0, but its low half is 3. */
static int has_narrow_integers(void *library)
{
    typedef int32_t (*search)(const int64_t *count, const double *values, const int64_t *stride);
    const search idamax = (search)dlsym(library, "idamax_");
    const int64_t count = -((int64_t)1 << 32) + 3, stride = 1;
    const double values[] = {0, 1, 0};

    return idamax && idamax(&count, values, &stride) == 2;
}

void nagshim_require_wide_blas(const char *name, void *target)
{
    Dl_info holder;
    /* A look-up in LAPACK's library also searches the BLAS that it needs. */
    void *const library =
        dladdr(target, &holder) ? dlopen(holder.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : NULL;

    if (library && has_narrow_integers(library)) {
        fprintf(stderr,
                "nagshim: %s has 64-bit integers in this program, but %s takes 32-bit ones.\n"
                "  Give --int32 to nagshim cc, fc or prefix, and leave out -fdefault-integer-8.\n"
                "  Or link a BLAS with 64-bit integers.\n",
                name, holder.dli_fname);
        exit(EXIT_FAILURE);
    }
    if (library)
        dlclose(library);
    dlerror(); /* the host should not find our failed look-up there */
}
