/* Protects the host (the calling program) and Python from each other: errno, traps, fork, exit. */
#include <errno.h>
#include <fenv.h>
#include <math.h>
#include <pthread.h>
#include <string.h>
#include <time.h>

#include "internal.h"

/* Calls share this lock and fork takes it alone, so a child never inherits the interpreter's
 * locks, or the BLAS's, from a thread that it does not have. */
static pthread_rwlock_t gate = PTHREAD_RWLOCK_WRITER_NONRECURSIVE_INITIALIZER_NP;
static __thread void *in_call; /* the host_state of this thread's call */
static __thread int closed_gate, exiting, fork_handlers_run;

/* Present under LeakSanitizer. Python's memory lasts as long as the process, and is no leak. */
extern void __lsan_disable(void) __attribute__((weak));
extern void __lsan_enable(void) __attribute__((weak));

static void before_fork(void)
{
    if (fork_handlers_run++)
        return;
    /* A Python host forks with the GIL held, which calls need in order to finish. */
    closed_gate = !in_call && !exiting && !nagshim_python_is_foreign();
    if (closed_gate)
        pthread_rwlock_wrlock(&gate);
}

static void after_fork_in_parent(void)
{
    if (--fork_handlers_run == 0 && closed_gate)
        pthread_rwlock_unlock(&gate);
}

static void after_fork_in_child(void)
{
    static const pthread_rwlock_t open_gate = PTHREAD_RWLOCK_WRITER_NONRECURSIVE_INITIALIZER_NP;

    if (--fork_handlers_run || in_call)
        return;
    gate = open_gate;
    nagshim_load_after_fork();
}

/* Registers the fork handlers. The last registered runs first, and ours must run before a BLAS's
 * stops its threads, so the first call registers them again, once all libraries are loaded. */
__attribute__((constructor)) static void watch_for_forks(void)
{
    pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}

/* OpenBLAS frees its buffers at exit, just after this, so let other threads' calls finish and
 * admit no more. The wait is bounded, since the exit may come from a signal handler.
 * 5 seconds is a judgement: time for calls to finish, against a delay at exit. */
__attribute__((destructor)) static void close_gate_at_exit(void)
{
    const struct timespec deadline = {time(NULL) + 5, 0};

    if (!in_call && !nagshim_python_is_foreign())
        exiting = !pthread_rwlock_timedwrlock(&gate, &deadline);
}

/* The host's state, saved before a call and restored after it. */
typedef struct {
    fenv_t arithmetic;
    int error_number;
} host_state;

static void enter(host_state *host)
{
    host->error_number = errno;
    fegetenv(&host->arithmetic);
    fesetenv(FE_DFL_ENV); /* no traps, round to nearest, no flushing to zero */
    if (!exiting)
        pthread_rwlock_rdlock(&gate);
    in_call = host;
    if (__lsan_disable)
        __lsan_disable();
}

static void leave(const host_state *host)
{
    if (__lsan_enable)
        __lsan_enable();
    in_call = NULL;
    if (!exiting)
        pthread_rwlock_unlock(&gate);
    fesetenv(&host->arithmetic);
    errno = host->error_number;
}

/* Runs the program's callback as if outside our call, so that it may call us again, fork or exit.
 * cffi has released the GIL. */
static void call_back(nagshim_outcome *outcome, uintptr_t address, uintptr_t arguments)
{
    const nagshim_callback *const callback = (const nagshim_callback *)address;
    host_state *const host = in_call;

    leave(host);
    nagshim_print(outcome);
    callback->call(callback->function, (void *const *)arguments);
    enter(host);
}

int nagshim_guarded_call(const nagshim_request *request, nagshim_outcome *outcome)
{
    static pthread_once_t first_call = PTHREAD_ONCE_INIT;
    const nagshim_bridge *bridge;
    host_state host;
    int cancel_state, succeeded;

    /* A callback that dies returns like one that worked, so failure is the default. */
    outcome->code = NE_INTERNAL_ERROR;
    outcome->ifail = NAGSHIM_IFAIL_UNEXPECTED;
    outcome->value = NAN;
    outcome->stop_request = NULL;
    outcome->text = NULL;
    outcome->call_back = call_back;
    strcpy(outcome->message, "NE_INTERNAL_ERROR:\n  The calculation stopped without a result.");

    if (in_call) { /* the earlier call still holds its locks */
        strcpy(outcome->message, "NE_INTERNAL_ERROR:\n  A signal handler broke into this thread's"
                                 " last call.\n  Let handlers set a flag and return.");
        return 0;
    }
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
    pthread_once(&first_call, watch_for_forks);
    enter(&host);
    bridge = nagshim_load(outcome);
    succeeded = bridge && bridge->call(request, outcome);
    leave(&host);
    pthread_setcancelstate(cancel_state, NULL);
    return succeeded;
}
