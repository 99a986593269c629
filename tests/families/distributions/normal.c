/* Prints g01ea's four tails at each number read, and checks what it must leave alone. */
#include <assert.h>
#include <dlfcn.h>
#include <errno.h>
#include <fenv.h>
#include <nag.h>

int main(void)
{
    const Nag_TailProbability tails[] = {Nag_LowerTail, Nag_UpperTail, Nag_TwoTailSignif,
                                         Nag_TwoTailConfid};
    const int faults = FE_ALL_EXCEPT & ~FE_INEXACT;
    static NagError fail;
    Integer ifail;
    double x;

    while (scanf("%lf", &x) == 1)
        for (int i = 0; i < 4; i++) {
            ifail = fail.code = 1;
            errno = EXDEV;
            feclearexcept(faults);
            const double values[] = {g01eac(tails[i], x, &fail), g01eaf_(&"LUSC"[i], &x, &ifail, 1),
                                     g01eaf_(&"lusc"[i], &x, &ifail, 1)};

            assert(errno == EXDEV && !fetestexcept(faults));
            assert(fail.code == NE_NOERROR && ifail == 0);
            printf("%.17g %.17g %.17g\n", values[0], values[1], values[2]);
        }
    ifail = 1;
    assert(g01eaf_(NULL, &x, &ifail, 1) == 0 && ifail == 1);
    assert(g01eaf_("L", NULL, &ifail, 1) == 0 && ifail == 1);
    assert(!dlsym(RTLD_DEFAULT, "Py_IsInitialized"));
    return 0;
}
