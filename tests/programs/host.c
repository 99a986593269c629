/* Hosts with habits that an embedded Python could disturb. Each prints "done" if all is well. */
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fenv.h>
#include <locale.h>
#include <malloc.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "small_fit.h"

enum { ROWS = 300000, WIDTH = 8, THREADS = 16, STEP_KILOBYTES = 16 };

typedef struct {
    Integer nig[2];
    double gmean[2 * WIDTH], det[2], gc[3 * WIDTH * (WIDTH + 1) / 2], stat, df, sig, total;
} LargeFit;

static double rows[ROWS * WIDTH];
static Integer groups[ROWS];

static void make_rows(void)
{
    for (long i = 0; i < ROWS * WIDTH; i++)
        rows[i] = (double)(random() % 1024) / 1024;
    for (long i = 0; i < ROWS; i++)
        groups[i] = 1 + i % 2;
}

/* Large enough for the library to use threads of its own. */
static int try_large_fit(LargeFit *f)
{
    NagError fail;

    INIT_FAIL(fail);
    memset(f, 0, sizeof *f);
    g03dac(ROWS, WIDTH, rows, WIDTH, every_column, WIDTH, groups, 2, NULL, f->nig, f->gmean, WIDTH,
           f->det, f->gc, &f->stat, &f->df, &f->sig, &fail);
    return fail.code;
}

static int try_large_allocation(const LargeFit *f, double *p, Integer *iag)
{
    NagError fail;

    INIT_FAIL(fail);
    g03dcc(Nag_DiscrimPredict, Nag_NotEqualCovar, Nag_EqualPrior, WIDTH, 2, f->nig, f->gmean, WIDTH,
           f->gc, f->det, ROWS, WIDTH, every_column, rows, WIDTH, NULL, p, 2, iag, Nag_FALSE, NULL,
           &fail);
    return fail.code;
}

static void large_calls(LargeFit *f)
{
    double *p = NAG_ALLOC(2 * ROWS, double);
    Integer *iag = NAG_ALLOC(ROWS, Integer);

    REQUIRE(try_large_fit(f) == NE_NOERROR);
    REQUIRE(try_large_allocation(f, p, iag) == NE_NOERROR);
    for (long i = 0; i < ROWS; i++)
        REQUIRE(p[2 * i + iag[i] - 1] >= 0.5);
    f->total = p[0];
    NAG_FREE(p);
    NAG_FREE(iag);
}

static void varied_calls(void)
{
    NagError fail;
    SmallFit f;
    LargeFit large;

    INIT_FAIL(fail);
    require_working();
    small_fit(&f, 0, &fail);
    REQUIRE(fail.code == NE_INT_ARG_LT);
    small_fit(&f, 6, &fail);
    REQUIRE(fail.code == NE_NOERROR);
    REQUIRE(second_posterior(&f, 1e300) <= 1); /* overflows inside */
    second_posterior(&f, NAN);
    large_calls(&large);
}

static long status_kilobytes(const char *name)
{
    char line[256];
    long value = -1;
    FILE *file = fopen("/proc/self/status", "r");

    while (fgets(line, sizeof line, file))
        if (strncmp(line, name, strlen(name)) == 0)
            value = atol(line + strlen(name));
    fclose(file);
    return value;
}

static int entries(const char *path)
{
    DIR *directory = opendir(path);
    int count = 0;

    while (readdir(directory))
        count++;
    closedir(directory);
    return count;
}

static void ignore(int signal_number)
{
    (void)signal_number;
}

/* Present if the test links OpenBLAS. */
extern int openblas_get_num_threads(void) __attribute__((weak));
extern void openblas_set_num_threads(int) __attribute__((weak));

static char *describe_process(void)
{
    char *text, directory[4096];
    size_t size;
    FILE *out = open_memstream(&text, &size);
    sigset_t mask;

    sigprocmask(SIG_BLOCK, NULL, &mask);
    for (int i = 1; i < 32; i++) {
        struct sigaction action;

        sigaction(i, NULL, &action);
        fprintf(out, "signal %d %p %x %d\n", i, (void *)action.sa_handler, action.sa_flags,
                sigismember(&mask, i));
    }
    for (char **entry = environ; *entry; entry++)
        fprintf(out, "%s\n", *entry);
    for (int i = 0; i < 100 && status_kilobytes("Threads:") > 1; i++)
        usleep(10000); /* a joined thread takes a moment to leave the kernel's list */
    fprintf(out, "%s\n%s\nrounding %d traps %d threads %ld files %d\n", setlocale(LC_ALL, NULL),
            getcwd(directory, sizeof directory), fegetround(), fegetexcept(),
            status_kilobytes("Threads:"), entries("/proc/self/fd"));
    fprintf(out, "BLAS threads %d\n", openblas_get_num_threads ? openblas_get_num_threads() : 0);
    fclose(out);
    return text;
}

static void untouched(void)
{
    const char *before = describe_process(), *after;

    varied_calls();
    after = describe_process();
    if (strcmp(before, after))
        printf("%s\nbecame\n%s", before, after);
}

static void own_signal_handlers(void)
{
    signal(SIGINT, ignore);
    signal(SIGPIPE, ignore);
    signal(SIGXFSZ, ignore);
    untouched();
}

static void floating_point_traps(void)
{
    SmallFit f;

    fesetround(FE_UPWARD);
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW);
    untouched();
    feclearexcept(FE_ALL_EXCEPT);
    errno = EDOM;
    small_fit(&f, 6, NAGERR_DEFAULT);
    second_posterior(&f, 1e300);
    REQUIRE(fetestexcept(FE_ALL_EXCEPT) == 0 && errno == EDOM);
}

static void decimal_comma(void)
{
    char text[16];

    REQUIRE(setlocale(LC_ALL, ""));
    untouched();
    sprintf(text, "%.1f", 0.5);
    REQUIRE(strcmp(text, "0,5") == 0);
}

static void interrupted(void)
{
    signal(SIGINT, SIG_DFL);
    varied_calls();
    raise(SIGINT);
}

static void unread_input(void)
{
    int first, second;

    REQUIRE(scanf("%d", &first) == 1);
    varied_calls();
    REQUIRE(scanf("%d", &second) == 1 && second == first + 1);
}

static pthread_barrier_t start_line;

static void *race(void *result)
{
    pthread_barrier_wait(&start_line);
    large_calls(result);
    for (int i = 0; i < 50; i++)
        require_working();
    return NULL;
}

static void racing_threads(void)
{
    static LargeFit results[THREADS], serial;
    pthread_t threads[THREADS];

    pthread_barrier_init(&start_line, NULL, THREADS);
    for (int i = 0; i < THREADS; i++)
        REQUIRE(!pthread_create(&threads[i], NULL, race, &results[i]));
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    setenv("NAGSHIM_NUM_THREADS", "1", 1);
    large_calls(&serial);
    for (int i = 0; i < THREADS; i++)
        REQUIRE(memcmp(&results[i], &serial, sizeof serial) == 0);
}

static void fork_first(void)
{
    const pid_t child = fork();
    int status;

    alarm(100); /* a deadlocked child must not outlive the test */
    varied_calls();
    if (!child)
        exit(EXIT_SUCCESS);
    REQUIRE(waitpid(child, &status, 0) == child && status == 0);
}

static void fork_later(void)
{
    varied_calls();
    fork_first();
}

static _Atomic int finished;

static void *keep_calling(void *unused)
{
    while (!finished)
        varied_calls();
    return unused;
}

static void fork_while_another_thread_calls(void)
{
    pthread_t thread;

    pthread_create(&thread, NULL, keep_calling, NULL);
    for (int i = 0; i < 6; i++) {
        usleep(30000);
        fork_first();
    }
    finished = 1;
    pthread_join(thread, NULL);
}

static void own_blas_limit(void)
{
    pthread_t thread;

    openblas_set_num_threads(3);
    pthread_create(&thread, NULL, keep_calling, NULL);
    for (int i = 0; i < 2000; i++) {
        REQUIRE(openblas_get_num_threads() == 3);
        usleep(1000);
    }
    finished = 1;
    pthread_join(thread, NULL);
    untouched();
}

static void *call_and_end(void *unused)
{
    varied_calls();
    return unused;
}

static void first_caller_has_ended(void)
{
    pthread_t thread;

    pthread_create(&thread, NULL, call_and_end, NULL);
    pthread_join(thread, NULL);
    fork_later();
}

static void exit_while_another_thread_calls(void)
{
    pthread_t thread;

    varied_calls();
    pthread_create(&thread, NULL, keep_calling, NULL);
    usleep(50000);
}

static void first_call_at_exit(void)
{
    atexit(varied_calls);
}

static void last_call_at_exit(void)
{
    atexit(varied_calls);
    varied_calls();
}

static jmp_buf escape;
static int handled;

static void reenter(char *message, int code, char *name)
{
    REQUIRE(code == NE_INT_ARG_LT && strstr(message, "n = -3") && strcmp(name, "g03dac") == 0);
    require_working();
    handled++;
}

static void jump(char *message, int code, char *name)
{
    reenter(message, code, name);
    longjmp(escape, 1);
}

static void handlers(void)
{
    static NagError fail;
    SmallFit f;

    fail.handler = reenter;
    small_fit(&f, 6, &fail);
    small_fit(&f, -3, &fail);
    REQUIRE(handled == 1 && fail.code == NE_INT_ARG_LT);
    fail.handler = jump;
    setjmp(escape);
    if (handled < 2000)
        small_fit(&f, -3, &fail);
    REQUIRE(handled == 2000);
    fork_while_another_thread_calls(); /* would hang if a jump had skipped an unlock */
}

static void leave_the_call(int signal_number)
{
    siglongjmp(escape, signal_number);
}

static void jump_out_of_a_call(void)
{
    NagError fail;
    SmallFit f;

    INIT_FAIL(fail);
    signal(SIGALRM, leave_the_call);
    if (!sigsetjmp(escape, 1)) {
        ualarm(30000, 0); /* while Python starts */
        small_fit(&f, 6, &fail);
    }
    small_fit(&f, 6, &fail);
    REQUIRE(fail.code == NE_INTERNAL_ERROR && strstr(fail.message, "signal handler"));
    /* The jump may have left malloc half way, and stdio would ask it for a buffer. */
    _exit(write(STDOUT_FILENO, "done\n", 5) != 5);
}

static void default_failure(void)
{
    SmallFit f;

    printf("before\n");
    small_fit(&f, -3, NAGERR_DEFAULT);
}

static void printed_failure(void)
{
    static NagError old_style;
    NagError fail;
    SmallFit f;

    old_style.print = TRUE;
    small_fit(&f, -3, &old_style);
    SET_FAIL(fail);
    small_fit(&f, 6, &fail);
    small_fit(&f, -4, &fail);
}

static void report_two_calls(void)
{
    for (int i = 0; i < 2; i++) {
        NagError fail;
        SmallFit f;

        INIT_FAIL(fail);
        small_fit(&f, 6, &fail);
        printf("%s\n", fail.message);
    }
}

static void million_calls(void)
{
    NagError fail;
    SmallFit f;
    long settled = 0;

    INIT_FAIL(fail);
    for (long i = 0; i < 1020000; i++) {
        if (i == 20000)
            settled = status_kilobytes("VmRSS:");
        if (i % 100 == 0) {
            small_fit(&f, 0, &fail);
            small_fit(&f, 6, &fail);
            f.gmean[1] += (double)i * 1e-9; /* a model not seen before */
        }
        second_posterior(&f, 0);
    }
    REQUIRE(status_kilobytes("VmRSS:") - settled < 512);
}

static void leave_room(long kilobytes)
{
    struct rlimit limit;

    getrlimit(RLIMIT_AS, &limit);
    limit.rlim_cur =
        kilobytes < 0 ? limit.rlim_max : (rlim_t)(status_kilobytes("VmSize:") + kilobytes) << 10;
    REQUIRE(!setrlimit(RLIMIT_AS, &limit));
}

/* With ever more room, each call either works or says that it lacks memory. */
static void squeeze(long step)
{
    int failures = 0, successes = 0;
    LargeFit f;

    for (long megabytes = 0; megabytes < 600; megabytes += 1 + megabytes / step) {
        int code;

        leave_room(1024 * megabytes);
        code = try_large_fit(&f);
        leave_room(-1);
        REQUIRE(code == NE_NOERROR || code == NE_ALLOC_FAIL);
        failures += code == NE_ALLOC_FAIL;
        successes += code == NE_NOERROR;
    }
    REQUIRE(failures && successes);
    varied_calls();
}

static void no_memory_to_start(void)
{
    squeeze(100);
}

static void no_memory_later(void)
{
    require_working();
    squeeze(10);
}

/* The limit does not count the heap's free blocks, which can be enough for a whole call. */
static void **take_free_blocks(void)
{
    void **chain = NULL, **block;

    leave_room(0);
    while ((block = malloc(STEP_KILOBYTES << 10))) {
        *block = chain;
        chain = block;
    }
    leave_room(-1);
    return chain;
}

static void give_back(void **chain)
{
    while (chain) {
        void **rest = *chain;

        free(chain);
        chain = rest;
    }
}

/* Steps so fine that each allocation of a call is in turn the one that fails. */
static void no_memory_at_any_point(void)
{
    static double p[2 * ROWS];
    static Integer iag[ROWS];
    LargeFit f;

    /* Freed blocks go back to the system, or later calls would not meet the limit. */
    mallopt(M_MMAP_THRESHOLD, STEP_KILOBYTES << 10);
    mallopt(M_TOP_PAD, 0);
    require_working();
    for (int fitted = 0; fitted < 2; fitted++) {
        int code = NE_ALLOC_FAIL, failures = 0;

        for (long kilobytes = 0; code == NE_ALLOC_FAIL; kilobytes += STEP_KILOBYTES) {
            void **taken = take_free_blocks();

            REQUIRE(kilobytes < 65536);
            leave_room(kilobytes);
            code = fitted ? try_large_allocation(&f, p, iag) : try_large_fit(&f);
            leave_room(-1);
            give_back(taken);
            failures += code == NE_ALLOC_FAIL;
        }
        REQUIRE(code == NE_NOERROR);
        REQUIRE(failures);
    }
    varied_calls();
}

#define SCENARIO(name) {#name, name}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } scenarios[] = {
        SCENARIO(untouched),          SCENARIO(own_signal_handlers),
        SCENARIO(decimal_comma),      SCENARIO(floating_point_traps),
        SCENARIO(interrupted),        SCENARIO(unread_input),
        SCENARIO(racing_threads),     SCENARIO(fork_first),
        SCENARIO(fork_later),         SCENARIO(fork_while_another_thread_calls),
        SCENARIO(first_call_at_exit), SCENARIO(first_caller_has_ended),
        SCENARIO(last_call_at_exit),  SCENARIO(exit_while_another_thread_calls),
        SCENARIO(handlers),           SCENARIO(default_failure),
        SCENARIO(printed_failure),    SCENARIO(report_two_calls),
        SCENARIO(million_calls),      SCENARIO(no_memory_to_start),
        SCENARIO(no_memory_later),    SCENARIO(no_memory_at_any_point),
        SCENARIO(own_blas_limit),     SCENARIO(jump_out_of_a_call),
    };

    make_rows();
    for (size_t i = 0; argc == 2 && i < sizeof scenarios / sizeof *scenarios; i++)
        if (strcmp(argv[1], scenarios[i].name) == 0) {
            scenarios[i].run();
            return puts("done") < 0;
        }
    return 2;
}
