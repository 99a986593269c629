/* The oldest style: no prototypes, no type on main, Vprintf, Boolean and %ld. */
#include <nag.h>
#include <stdio.h>
#include <nag_stdlib.h>
#include <nagg03.h>

show(label, count)
char *label;
Integer count;
{
    Vprintf("%s %ld\n", label, count);
}

main()
{
    static NagError fail;
    static double x[6][1] = {{-1}, {0}, {1}, {1}, {2}, {3}};
    static Integer ing[6] = {1, 1, 1, 2, 2, 2}, isx[1] = {1};
    double gmean[2][1], det[2], gc[3], stat, df, sig;
    Integer nig[2];
    Boolean noisy = TRUE;

    fail.print = noisy;
    g03dac(6L, 1L, x, 1L, isx, 1L, ing, 2L, (double *)0, nig, gmean, 1L, det, gc, &stat, &df, &sig,
           &fail);
    show("members", nig[1]);
    exit(fail.code == NE_NOERROR ? EXIT_SUCCESS : EXIT_FAILURE);
}
