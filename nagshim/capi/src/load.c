/* Loads and starts the bridge, once. */
#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>

#include "internal.h"

/* Python, NumPy, SciPy and their two OpenBLAS buffers, with a margin. */
enum { START_UP_MEGABYTES = 256 };

static pthread_mutex_t starting = PTHREAD_MUTEX_INITIALIZER;
static const nagshim_bridge *_Atomic started;
static atomic_int foreign;

static void *python_function(const char *name)
{
    void *function = dlsym(RTLD_DEFAULT, name);

    if (!function)
        dlerror(); /* the host should not find our failed look-up there */
    return function;
}

static int python_is_running(void)
{
    int (*is_initialized)(void) = (int (*)(void))python_function("Py_IsInitialized");

    return is_initialized && is_initialized();
}

__attribute__((constructor)) static void notice_a_running_python(void)
{
    foreign = python_is_running();
}

/* Releases the GIL if held (as through Cython, SWIG or f2py). Returns the thread state, or NULL. */
static void *release_gil(void)
{
    typedef void *(*getter)(void);
    getter current, own, release;

    if (!python_is_running())
        return NULL;
    current = (getter)python_function("PyThreadState_GetUnchecked");
    if (!current)
        current = (getter)python_function("_PyThreadState_UncheckedGet");
    own = (getter)python_function("PyGILState_GetThisThreadState");
    release = (getter)python_function("PyEval_SaveThread");
    return current && own && release && own() && current() == own() ? release() : NULL;
}

int nagshim_python_is_foreign(void)
{
    return foreign;
}

void nagshim_load_after_fork(void)
{
    pthread_mutex_init(&starting, NULL);
}

static int lacks_room(nagshim_outcome *outcome, const char *need)
{
    outcome->code = NE_ALLOC_FAIL;
    outcome->ifail = NAGSHIM_IFAIL_ALLOCATION;
    snprintf(outcome->message, sizeof outcome->message,
             "NE_ALLOC_FAIL:\n  The first call needs %d MB of address space%s; see ulimit -v.",
             START_UP_MEGABYTES, need);
    return 0;
}

/* Returns 1 if there is address space to start Python. Running out midway is unrecoverable. */
static int room_to_start(nagshim_outcome *outcome)
{
    const size_t size = (size_t)START_UP_MEGABYTES << 20;
    void *trial = mmap(NULL, size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);

    if (trial != MAP_FAILED) {
        munmap(trial, size);
        return 1;
    }
    return lacks_room(outcome, "");
}

/* Loads libpython, unless the process has one: a second would be fatal. Returns 1 on success. */
static int provide_python(nagshim_paths *paths, nagshim_outcome *outcome)
{
    const char *(*version)(void) = (const char *(*)(void))dlsym(RTLD_DEFAULT, "Py_GetVersion");
    static char base[PATH_MAX];

    if (version && strncmp(version(), NAGSHIM_PYTHON ".", sizeof NAGSHIM_PYTHON) != 0)
        return nagshim_cannot_start(outcome,
                                    "This process has Python %.*s, but %s is for Python %s.\n"
                                    "  Install nagshim for the process's Python and load that copy.",
                                    (int)strcspn(version(), " "), version(), paths->site_packages,
                                    NAGSHIM_PYTHON);
    if (version && strstr(version(), "free-threading"))
        return nagshim_cannot_start(outcome, "This process's Python is free-threaded; use one with"
                                             " the GIL.");
    if (foreign)
        return 1;
    return nagshim_locate_interpreter(paths, base, outcome) &&
           (version || nagshim_open_libpython(base, outcome));
}

static const nagshim_bridge *start(nagshim_outcome *outcome)
{
    static nagshim_paths paths;
    const nagshim_bridge *bridge;
    nagshim_start status = NAGSHIM_BROKEN;
    const char *reason;
    void *handle;
    int own = !foreign;

    if (!room_to_start(outcome) || !nagshim_locate_package(&paths, outcome) ||
        !provide_python(&paths, outcome))
        return NULL;
    handle = dlopen(paths.bridge, RTLD_NOW | RTLD_LOCAL);
    bridge = handle ? dlsym(handle, "nagshim_bridge_functions") : NULL;
    if (bridge)
        status = bridge->start(&paths, &own, &reason);
    else
        reason = dlerror();
    foreign = !own;
    if (status == NAGSHIM_NO_ROOM)
        lacks_room(outcome, ", and room for the BLAS's buffer");
    else if (status == NAGSHIM_FORKED)
        nagshim_cannot_start(outcome, "This process was forked during another thread's first call."
                                      "\n  Make one call before forking.");
    else if (status == NAGSHIM_BROKEN)
        nagshim_cannot_start(outcome,
                             "Reinstall nagshim, numpy, scipy and cffi with pip (--force-reinstall)."
                             "\n  Looked in %s\n  %s",
                             paths.site_packages, reason);
    return status == NAGSHIM_STARTED ? bridge : NULL;
}

const nagshim_bridge *nagshim_load(nagshim_outcome *outcome)
{
    if (!started) {
        /* Whoever is starting Python needs the GIL, so nobody may wait here while holding it. */
        void *const thread_state = release_gil();

        pthread_mutex_lock(&starting);
        if (!started)
            started = start(outcome);
        pthread_mutex_unlock(&starting);
        if (thread_state)
            ((void (*)(void *))python_function("PyEval_RestoreThread"))(thread_state);
    }
    return started;
}
