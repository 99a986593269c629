/* Prints the six S functions at each number read, and checks what they must leave alone. */
#include <assert.h>
#include <dlfcn.h>
#include <errno.h>
#include <nag.h>
#include <nags.h>

static double (*const in_fortran[])(const double *, Integer *) = {s14aaf_, s14abf_, s15abf_,
                                                                  s15acf_, s15adf_, s15aef_};

int main(void)
{
    static NagError fail;
    double x;

    while (scanf("%lf", &x) == 1) {
        errno = EXDEV;
        const double values[] = {s14aac(x, &fail), s14abc(x, &fail), s15abc(x),
                                 s15acc(x),        s15adc(x),        s15aec(x)};

        for (int i = 0; i < 6; i++) {
            Integer ifail = i < 2 ? -1 : 12345;
            const double value = in_fortran[i](&x, &ifail);

            assert(memcmp(&value, &values[i], sizeof value) == 0);
            assert(i < 2 ? ifail >= 0 : ifail == 0);
        }
        assert(errno == EXDEV);
        for (int i = 0; i < 6; i++)
            printf("%.17g ", values[i]);
    }
    assert(!dlsym(RTLD_DEFAULT, "Py_IsInitialized"));
    g01ebc(Nag_LowerTail, 0, 1, &fail); /* This shows that Python would have been seen. */
    assert(dlsym(RTLD_DEFAULT, "Py_IsInitialized"));
    return 0;
}
