/* Calls routines.py. The first argument names the scenario. */
#include <errno.h>
#include <fenv.h>
#include <nag.h>
#include <nagd01.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

static void kinds(void)
{
    const double a[] = {1, 2, 3, 4, 5, 6};
    const char *labels[] = {"one", "two"};
    Complex shift = {0.5, 2}, z[3], sum;
    Nag_Boolean big[3];
    Nag_Side other = Nag_RightSide;
    Nag_User user;
    size_t count = 41;
    const double value = f06zzc(Nag_RowMajor, Nag_RightSide, Nag_TRUE, 2, 3, a, "a title", labels,
                                shift, z, big, &count, &other, &sum, &user, NAGERR_DEFAULT);

    printf("%g %g %g %d%d%d %zu %d %g %g\n", value, z[2].re, z[2].im, big[0], big[1], big[2], count,
           other == Nag_LeftSide, sum.re, sum.im);
}

static void options(void)
{
    Nag_E04_Opt options;

    nag_opt_init(&options);
    options.max_iter = 7;
    printf("%d %d ", (int)e04zzc(E04_DEFAULT), (int)e04zzc(&options));
    printf("%d", (int)options.iter);
}

static void errors(void)
{
    for (Integer how = 1; how <= 6; how++) {
        double x = 0, value;
        NagError fail;

        INIT_FAIL(fail);
        value = c05zzc(how, &x, &fail);
        printf("%g %g %d %s|", value, x, fail.code == NE_MINE, fail.message);
    }
    c05zzc(2, NULL, NAGERR_DEFAULT);
}

static Integer step(Integer n, double t, const double y[], const char *why, double slope[],
                    Integer *flag, Nag_Comm *comm)
{
    printf("[%s %g]\n", why, t);
    for (Integer i = 0; i < n; i++)
        slope[i] = t * y[i] + comm->user[0];
    *flag += 1;
    return -n;
}

static void callbacks(void)
{
    double y[] = {2, 4}, offset = 100;
    Nag_Comm comm;
    NagError fail;

    INIT_FAIL(fail);
    comm.user = &offset;
    for (Integer how = 0; how < 4; how++) {
        d02zzc(how, 2, y, &comm, step, &fail);
        printf("%s\n", strrchr(fail.message, ':') + 2);
    }
    d02zzc(0, -1, y, &comm, NULLFN, &fail);
}

static double product(double x, size_t at, void *y) { return at < 4 ? x * *(double *)y : -1; }

/* Through a supplied routine and one of ours, x / 2 times 1 / 2. */
static double inner(double x, size_t at, void *unused)
{
    (void)at;
    (void)unused;
    return d01zzc(product, 4, &x) * g01ebc(Nag_LowerTail, 0, 1, NAGERR_DEFAULT);
}

static void *integrate(void *result)
{
    *(double *)result = d01zzc(inner, 256, NULL);
    return NULL;
}

static void threads(void)
{
    pthread_t thread[6];
    double result[6];

    for (int i = 0; i < 6; i++)
        pthread_create(&thread[i], NULL, integrate, &result[i]);
    for (int i = 0; i < 6; i++) {
        pthread_join(thread[i], NULL);
        printf("%g ", result[i]);
    }
}

static double look_around(double x, size_t at, void *unused)
{
    int status;

    (void)at;
    (void)unused;
    printf("%d %d %d ", fegetround() == FE_UPWARD, fegetexcept() == FE_INVALID, errno == EDOM);
    fflush(stdout);
    if (fork() == 0)
        _exit(d01zzc(product, 2, &x) == 0.25 ? 5 : 6);
    wait(&status);
    printf("%d ", WEXITSTATUS(status));
    fesetround(FE_DOWNWARD);
    errno = ERANGE;
    return x;
}

static void host_state(void)
{
    fesetround(FE_UPWARD);
    feenableexcept(FE_INVALID);
    errno = EDOM;
    d01zzc(look_around, 1, NULL);
    printf("%d %d", fegetround() == FE_DOWNWARD, errno == ERANGE);
}

static void *integrate_for_ever(void *result)
{
    for (;;)
        integrate(result);
    return NULL;
}

static double stop(double x, size_t at, void *unused)
{
    (void)at;
    (void)unused;
    printf("stopping at %g", x);
    exit(3);
}

static void stopping(void)
{
    static double result;
    pthread_t thread;

    integrate(&result);
    pthread_create(&thread, NULL, integrate_for_ever, &result);
    usleep(2000);
    d01zzc(stop, 1, NULL);
}

int main(int argc, char **argv)
{
#define SCENARIO(name) if (argc > 1 && !strcmp(argv[1], #name)) name()
    SCENARIO(kinds);
    SCENARIO(options);
    SCENARIO(errors);
    SCENARIO(callbacks);
    SCENARIO(threads);
    SCENARIO(host_state);
    SCENARIO(stopping);
    return 0;
}
