/* The bridge's half of start-up: an isolated interpreter, which cffi then joins. */
#include <Python.h>

#include <pthread.h>
#include <signal.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "internal.h"

/* Generated, in the cffi module. */
extern const char nagshim_bootstrap[];
int nagshim_join(void);
int nagshim_dispatch(int routine, int integer_size, const intptr_t *words, nagshim_outcome *);

static pthread_mutex_t starting = PTHREAD_MUTEX_INITIALIZER;
static int own_interpreter, ready, under_way, abandoned;
static char failure[NAG_ERROR_BUF_LEN];

extern void __lsan_disable(void) __attribute__((weak));

static int has_leak_checker(void)
{
    const char *preloaded = getenv("LD_PRELOAD");

    return __lsan_disable || (preloaded && strstr(preloaded, "vgpreload_memcheck"));
}

static int start_interpreter(const char *executable)
{
    PyPreConfig early;
    PyConfig config;
    PyStatus status;

    /* Isolated: no PYTHON* variables, working directory, locale changes or signal handlers. */
    PyPreConfig_InitIsolatedConfig(&early);
    early.utf8_mode = 1;
    /* A leak checker cannot follow pointers through Python's own arenas. */
    if (has_leak_checker())
        early.allocator = PYMEM_ALLOCATOR_MALLOC;
    status = Py_PreInitialize(&early);
    if (!PyStatus_Exception(status)) {
        PyConfig_InitIsolatedConfig(&config);
        config.site_import = 0; /* bootstrap.py runs it, once Python's stderr is silenced */
        status = PyConfig_SetBytesString(&config, &config.executable, executable);
        if (!PyStatus_Exception(status))
            status = Py_InitializeFromConfig(&config);
        PyConfig_Clear(&config);
    }
    if (PyStatus_Exception(status)) {
        snprintf(failure, sizeof failure, "%s", status.err_msg ? status.err_msg : "Python exited");
        return 0;
    }
    nagshim_keep_a_reserve();
    PyEval_SaveThread();
    return 1;
}

/* Imports _signal, whose first import takes over SIGINT, and restores the host's handler. */
static void keep_host_sigint(void)
{
    /* The kernel's own record: sigaction() would add a flag to it on the way back. */
    unsigned long action[16];
    const size_t mask_size = 8;
    const int saved = !syscall(SYS_rt_sigaction, SIGINT, NULL, action, mask_size);
    sigset_t interrupt, host_mask;
    PyObject *module;

    /* Only this signal and only for this moment: the others must be able to end a slow start. */
    sigemptyset(&interrupt);
    sigaddset(&interrupt, SIGINT);
    pthread_sigmask(SIG_BLOCK, &interrupt, &host_mask);
    module = PyImport_ImportModule("_signal");
    if (saved)
        syscall(SYS_rt_sigaction, SIGINT, action, NULL, mask_size);
    pthread_sigmask(SIG_SETMASK, &host_mask, NULL);
    Py_XDECREF(module);
    PyErr_Clear();
}

static int raise_again(void *exception)
{
    PyErr_SetObject((PyObject *)Py_TYPE((PyObject *)exception), exception);
    Py_DECREF((PyObject *)exception);
    return -1;
}

/* Re-raises in a Python host the KeyboardInterrupt or SystemExit that one of its signal handlers
 * raised inside our call. Takes a reference; needs the GIL. */
static void pass_to_host(PyObject *exception)
{
    if (own_interpreter || Py_AddPendingCall(raise_again, exception) != 0)
        Py_DECREF(exception);
}

static void note_exception(void)
{
    PyObject *type, *value, *traceback, *text;
    const char *words;

    PyErr_Fetch(&type, &value, &traceback);
    PyErr_NormalizeException(&type, &value, &traceback);
    text = value ? PyObject_Repr(value) : NULL;
    words = text ? PyUnicode_AsUTF8(text) : NULL;
    snprintf(failure, sizeof failure, "%s", words ? words : "an import failed");
    if (value && !PyErr_GivenExceptionMatches(type, PyExc_Exception))
        pass_to_host(Py_NewRef(value));
    Py_XDECREF(text);
    Py_XDECREF(type);
    Py_XDECREF(value);
    Py_XDECREF(traceback);
    PyErr_Clear();
}

/* Runs bootstrap.py; 1 on success. It comes before cffi starts, as cffi would print a failure. */
static int import_package(const char *site_packages)
{
    PyObject *names = Py_BuildValue("{sO}", "__builtins__", PyEval_GetBuiltins());
    PyObject *result = names ? PyRun_String(nagshim_bootstrap, Py_file_input, names, names) : NULL;
    int imported;

    if (result) {
        Py_DECREF(result);
        result = PyObject_CallFunction(PyDict_GetItemString(names, "prepare"), "Ni",
                                       PyUnicode_DecodeFSDefault(site_packages), own_interpreter);
    }
    imported = result == Py_True;
    if (!result)
        note_exception();
    Py_XDECREF(result);
    Py_XDECREF(names);
    return imported;
}

static int start_everything(const nagshim_paths *paths)
{
    PyGILState_STATE gil;
    int started;

    if (!Py_IsInitialized()) {
        own_interpreter = 1;
        if (!start_interpreter(paths->interpreter))
            return 0;
    }
    gil = PyGILState_Ensure();
    if (own_interpreter)
        keep_host_sigint();
    started = import_package(paths->site_packages);
#if PY_VERSION_HEX < 0x030C0000
    /* cffi borrows this type's cache tag as a spin lock, and spins for ever unless it is clear. */
    PyType_Modified(&PyCapsule_Type);
#endif
    if (started && nagshim_join() != 0) {
        snprintf(failure, sizeof failure, "cffi could not attach its callback");
        started = 0;
    }
    PyGILState_Release(gil);
    return started;
}

/* Notes a fork during start-up: the importing thread is gone, and its locks are never released. */
static void after_fork_in_child(void)
{
    abandoned |= under_way;
    pthread_mutex_init(&starting, NULL);
}

__attribute__((constructor)) static void watch_for_forks(void)
{
    pthread_atfork(NULL, NULL, after_fork_in_child);
}

static nagshim_start start(const nagshim_paths *paths, int *own, const char **reason)
{
    nagshim_start status;

    if (abandoned)
        return NAGSHIM_FORKED;
    pthread_mutex_lock(&starting);
    /* In our own interpreter a failure is final, since NumPy cannot be started twice. */
    if (!ready && !(own_interpreter && failure[0])) {
        failure[0] = '\0';
        under_way = 1;
        ready = start_everything(paths);
        under_way = 0;
    }
    *own = own_interpreter;
    *reason = failure;
    status = ready ? NAGSHIM_STARTED : failure[0] ? NAGSHIM_BROKEN : NAGSHIM_NO_ROOM;
    pthread_mutex_unlock(&starting);
    return status;
}

static int call(const nagshim_request *request, nagshim_outcome *outcome)
{
    if (!Py_IsInitialized()) {
        strcpy(outcome->message, "NE_INTERNAL_ERROR:\n  The program has shut its Python down.");
        return 0;
    }
    if (nagshim_dispatch(request->routine, request->integer_size, request->words, outcome))
        return 1;
    if (outcome->stop_request) {
        const PyGILState_STATE gil = PyGILState_Ensure();

        pass_to_host(outcome->stop_request);
        PyGILState_Release(gil);
    }
    return 0;
}

NAGSHIM_EXPORT const nagshim_bridge nagshim_bridge_functions = {start, call};
